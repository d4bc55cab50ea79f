// The networks of ChannelBenchmark, on Go's unbuffered channels.
// It runs the one that is named, and prints nanoseconds a communication.
package main

import (
	"fmt"
	"os"
	"sync"
	"time"
)

const (
	communications = 1 << 20
	stages         = 256
	writers        = 16
	pipeline       = 8
	buffer         = 64
	warmUp         = time.Second
	measurement    = 2 * time.Second
)

func par(processes ...func()) {
	var running sync.WaitGroup
	running.Add(len(processes))
	for _, process := range processes {
		go func(process func()) {
			process()
			running.Done()
		}(process)
	}
	running.Wait()
}

func channels(count int) []chan int {
	made := make([]chan int, count)
	for i := range made {
		made[i] = make(chan int)
	}
	return made
}

func commstime(parallelDelta bool) {
	const loops = communications / 4
	a, b, c, d := make(chan int), make(chan int), make(chan int), make(chan int)
	par(func() {
		next := 0
		for i := 0; i < loops; i++ {
			a <- next
			next = <-c
		}
	}, func() {
		for i := 0; i < loops; i++ {
			value := <-a
			if parallelDelta {
				par(func() { d <- value }, func() { b <- value })
			} else {
				d <- value
				b <- value
			}
		}
	}, func() {
		for i := 0; i < loops; i++ {
			c <- <-b + 1
		}
	}, func() {
		for i := 0; i < loops; i++ {
			if <-d != i {
				panic("the ring lost count")
			}
		}
	})
}

func ring(tokens int) {
	const passes = communications / stages
	links := channels(stages)
	var processes []func()
	for stage := range links {
		in, out, holdsOne := links[stage], links[(stage+1)%stages], stage%(stages/tokens) == 0
		processes = append(processes, func() {
			token := 0
			for i := 0; i < passes; i++ {
				if holdsOne {
					out <- token
					token = <-in
				} else {
					out <- <-in
				}
			}
		})
	}
	par(processes...)
}

func writer(out chan int) func() {
	return func() {
		for i := 0; i < communications/writers; i++ {
			out <- i
		}
	}
}

func alt() {
	in := channels(writers)
	processes := []func(){func() {
		for i := 0; i < communications; i++ {
			select {
			case <-in[0]:
			case <-in[1]:
			case <-in[2]:
			case <-in[3]:
			case <-in[4]:
			case <-in[5]:
			case <-in[6]:
			case <-in[7]:
			case <-in[8]:
			case <-in[9]:
			case <-in[10]:
			case <-in[11]:
			case <-in[12]:
			case <-in[13]:
			case <-in[14]:
			case <-in[15]:
			}
		}
	}}
	for _, channel := range in {
		processes = append(processes, writer(channel))
	}
	par(processes...)
}

func shared() {
	in := make(chan int)
	processes := []func(){func() {
		for i := 0; i < communications; i++ {
			<-in
		}
	}}
	for i := 0; i < writers; i++ {
		processes = append(processes, writer(in))
	}
	par(processes...)
}

func startAndJoin() {
	for i := 0; i < communications; i++ {
		par(func() {})
	}
}

func buffered() {
	const count = communications / pipeline
	links := make([]chan int, pipeline)
	for i := range links {
		links[i] = make(chan int, buffer)
	}
	processes := []func(){func() {
		for i := 0; i < count; i++ {
			links[0] <- i
		}
	}, func() {
		for i := 0; i < count; i++ {
			<-links[pipeline-1]
		}
	}}
	for stage := 1; stage < pipeline; stage++ {
		in, out := links[stage-1], links[stage]
		processes = append(processes, func() {
			for i := 0; i < count; i++ {
				out <- <-in
			}
		})
	}
	par(processes...)
}

type parcel struct {
	number int
	weight float64
}

func objects() {
	line := make(chan *parcel)
	par(func() {
		for i := 0; i < communications; i++ {
			line <- &parcel{i, float64(i) / 2}
		}
	}, func() {
		for i := 0; i < communications; i++ {
			if (<-line).number != i {
				panic("a parcel was lost")
			}
		}
	})
}

func nanosEach(network func(), length time.Duration) float64 {
	start, runs := time.Now(), 0
	for ; time.Since(start) < length; runs++ {
		network()
	}
	return float64(time.Since(start).Nanoseconds()) / float64(runs*communications)
}

func main() {
	network := map[string]func(){
		"commstime":        func() { commstime(false) },
		"commstimeWithPar": func() { commstime(true) },
		"startAndJoin":     startAndJoin,
		"buffered":         buffered,
		"objects":          objects,
		"ringOfOne":        func() { ring(1) },
		"ringOf64":         func() { ring(64) },
		"alt":              alt,
		"shared":           shared,
	}[os.Args[1]]
	nanosEach(network, warmUp)
	fmt.Println(nanosEach(network, measurement))
}
