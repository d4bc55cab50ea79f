# Nevison (1990), figure 18: 8 clusters of two servers. Half the time a job stays in its cluster.
# Try a chip for each server and one for the transfer; then three transfers, and time guards:
#   bin/fourlink simulate models/clusters-8.yaml --protocol restructured --grid switch:17
#   bin/fourlink simulate models/clusters-8.yaml --protocol restructured --grid switch:19 --transfers 3 --guard time
name: clusters-8
until: 10000
nodes:
  a1: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b1}
  b1:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/2, a2: 1/14, a3: 1/14, a4: 1/14, a5: 1/14, a6: 1/14, a7: 1/14, a8: 1/14}
  a2: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b2}
  b2:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/2, a3: 1/14, a4: 1/14, a5: 1/14, a6: 1/14, a7: 1/14, a8: 1/14}
  a3: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b3}
  b3:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/2, a4: 1/14, a5: 1/14, a6: 1/14, a7: 1/14, a8: 1/14}
  a4: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b4}
  b4:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/14, a4: 1/2, a5: 1/14, a6: 1/14, a7: 1/14, a8: 1/14}
  a5: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b5}
  b5:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/14, a4: 1/14, a5: 1/2, a6: 1/14, a7: 1/14, a8: 1/14}
  a6: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b6}
  b6:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/14, a4: 1/14, a5: 1/14, a6: 1/2, a7: 1/14, a8: 1/14}
  a7: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b7}
  b7:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/14, a4: 1/14, a5: 1/14, a6: 1/14, a7: 1/2, a8: 1/14}
  a8: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 5, to: b8}
  b8:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/14, a2: 1/14, a3: 1/14, a4: 1/14, a5: 1/14, a6: 1/14, a7: 1/14, a8: 1/2}
