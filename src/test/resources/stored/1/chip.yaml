name: naïve
base: t800
mhz: 22.5
link_mbit: 10
one_way_kb: 800
both_ways_kb: 1200
latency: 1.5us
header_bytes: 8
timeslice: 2ms
high_tick: 1us
low_tick: 64us
cycles:
  forward: 100
