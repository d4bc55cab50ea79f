// The networks of ChannelBenchmark, on Kotlin's coroutines and rendezvous channels. It takes a network's name and
// "one" or "default" for the dispatcher, and prints nanoseconds an operation.

import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.selects.select

const val COMMUNICATIONS = 1 shl 20
const val STAGES = 256
const val WRITERS = 16
const val PIPELINE = 8
const val BUFFER = 64

data class Parcel(val number: Int, val weight: Double)

suspend fun commstime(parallelDelta: Boolean) = coroutineScope {
    val loops = COMMUNICATIONS / 4
    val (a, b, c, d) = List(4) { Channel<Int>() }
    launch {
        var next = 0
        repeat(loops) {
            a.send(next)
            next = c.receive()
        }
    }
    launch {
        repeat(loops) {
            val value = a.receive()
            if (parallelDelta) {
                coroutineScope {
                    launch { d.send(value) }
                    launch { b.send(value) }
                }
            } else {
                d.send(value)
                b.send(value)
            }
        }
    }
    launch { repeat(loops) { c.send(b.receive() + 1) } }
    launch { repeat(loops) { check(d.receive() == it) } }
}

suspend fun startAndJoin() = repeat(COMMUNICATIONS) { coroutineScope { launch {} } }

suspend fun ring(tokens: Int) = coroutineScope {
    val links = List(STAGES) { Channel<Int>() }
    for (stage in 0 until STAGES) {
        val input = links[stage]
        val output = links[(stage + 1) % STAGES]
        val holdsOne = stage % (STAGES / tokens) == 0
        launch {
            var token = 0
            repeat(COMMUNICATIONS / STAGES) {
                if (holdsOne) {
                    output.send(token)
                    token = input.receive()
                } else {
                    output.send(input.receive())
                }
            }
        }
    }
}

suspend fun alt() = coroutineScope {
    val inputs = List(WRITERS) { Channel<Int>() }
    launch { repeat(COMMUNICATIONS) { select { for (input in inputs) input.onReceive {} } } }
    for (input in inputs) launch { repeat(COMMUNICATIONS / WRITERS) { input.send(it) } }
}

suspend fun shared() = coroutineScope {
    val input = Channel<Int>()
    launch { repeat(COMMUNICATIONS) { input.receive() } }
    repeat(WRITERS) { launch { repeat(COMMUNICATIONS / WRITERS) { input.send(it) } } }
}

suspend fun pipeline(capacity: Int) = coroutineScope {
    val count = COMMUNICATIONS / PIPELINE
    val links = List(PIPELINE) { Channel<Int>(capacity) }
    launch { repeat(count) { links.first().send(it) } }
    for ((input, output) in links.zipWithNext()) launch { repeat(count) { output.send(input.receive()) } }
    launch { repeat(count) { links.last().receive() } }
}

suspend fun objects() = coroutineScope {
    val line = Channel<Parcel>()
    launch { repeat(COMMUNICATIONS) { line.send(Parcel(it, it / 2.0)) } }
    launch { repeat(COMMUNICATIONS) { check(line.receive().number == it) } }
}

fun nanosEach(context: CoroutineContext, seconds: Int, network: suspend () -> Any): Double {
    val start = System.nanoTime()
    var runs = 0
    while (System.nanoTime() - start < seconds * 1e9) {
        runBlocking(context) { network() }
        runs++
    }
    return (System.nanoTime() - start).toDouble() / runs / COMMUNICATIONS
}

fun main(arguments: Array<String>) {
    val network = mapOf<String, suspend () -> Any>(
        "commstime" to { commstime(false) },
        "commstimeWithPar" to { commstime(true) },
        "startAndJoin" to { startAndJoin() },
        "ringOfOne" to { ring(1) },
        "ringOf64" to { ring(64) },
        "alt" to { alt() },
        "shared" to { shared() },
        "buffered" to { pipeline(BUFFER) },
        "objects" to { objects() },
    ).getValue(arguments[0])
    val context = if (arguments[1] == "one") EmptyCoroutineContext else Dispatchers.Default
    nanosEach(context, 3, network)
    println(nanosEach(context, 2, network))
}
