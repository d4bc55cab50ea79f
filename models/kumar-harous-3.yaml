# Kumar and Harous's network 3: four clusters, which jobs seldom leave.
# Try more jobs, with a processor for each process and one for the controller:
#   bin/fourlink simulate models/kumar-harous-3.yaml --protocol recovery --grid switch:19 --set nodes.p1.jobs=16
name: kumar-harous-3
until: 3000000
nodes:
  p1: {type: fork, jobs: 8, to: {p2: 0.25, p6: 0.25, p11: 0.25, p15: 0.25}}
  p2: {type: join, to: p3}
  p3: {service: {dist: exponential, mean: 3000, floor: 1}, to: p4}
  p4: {service: {dist: exponential, mean: 3000, floor: 1}, to: p5}
  p5: {type: fork, to: {p2: 0.95, p10: 0.05}}
  p6: {type: join, to: p7}
  p7: {service: {dist: exponential, mean: 3000, floor: 1}, to: p8}
  p8: {service: {dist: exponential, mean: 3000, floor: 1}, to: p9}
  p9: {type: fork, to: {p6: 0.95, p10: 0.05}}
  p10: {type: join, to: p1}
  p11: {type: join, to: p12}
  p12: {service: {dist: exponential, mean: 3000, floor: 1}, to: p13}
  p13: {service: {dist: exponential, mean: 3000, floor: 1}, to: p14}
  p14: {type: fork, to: {p11: 0.95, p10: 0.05}}
  p15: {type: join, to: p16}
  p16: {service: {dist: exponential, mean: 3000, floor: 1}, to: p17}
  p17: {service: {dist: exponential, mean: 3000, floor: 1}, to: p18}
  p18: {type: fork, to: {p15: 0.95, p10: 0.05}}
