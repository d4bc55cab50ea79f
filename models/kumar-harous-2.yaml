# Kumar and Harous's network 2: a central server, with its fork and its merge as processes.
# Try more jobs, with a processor for each process and one for the controller:
#   bin/fourlink simulate models/kumar-harous-2.yaml --protocol recovery --grid switch:6 --set nodes.p1.jobs=16
name: kumar-harous-2
until: 3000000
nodes:
  p1: {service: {dist: exponential, mean: 3000, floor: 1}, jobs: 8, to: p2}
  p2: {type: fork, to: {p3: 0.33, p4: 0.34, p5: 0.33}}
  p3: {service: {dist: exponential, mean: 3000, floor: 1}, to: p4}
  p4: {type: join, to: p1}
  p5: {service: {dist: exponential, mean: 3000, floor: 1}, to: p4}
