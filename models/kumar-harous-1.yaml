# Kumar and Harous's network 1: four delays in a ring.
# Try more jobs, with a processor for each process and one for the controller:
#   bin/fourlink simulate models/kumar-harous-1.yaml --protocol recovery --grid switch:5 --set nodes.p1.jobs=16
name: kumar-harous-1
until: 3000000
nodes:
  p1: {service: {dist: exponential, mean: 3000, floor: 1}, jobs: 8, to: p2}
  p2: {service: {dist: exponential, mean: 3000, floor: 1}, to: p3}
  p3: {service: {dist: exponential, mean: 3000, floor: 1}, to: p4}
  p4: {service: {dist: exponential, mean: 3000, floor: 1}, to: p1}
