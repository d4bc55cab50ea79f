# Nevison (1990), figure 17: 4 clusters of two servers. Half the time a job stays in its cluster.
# Try a chip for each server, and one for the transfer:
#   bin/fourlink simulate models/clusters-4.yaml --protocol restructured --grid mesh:3x3
name: clusters-4
until: 10000
nodes:
  a1: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 10, to: b1}
  b1:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/2, a2: 1/6, a3: 1/6, a4: 1/6}
  a2: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 10, to: b2}
  b2:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/6, a2: 1/2, a3: 1/6, a4: 1/6}
  a3: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 10, to: b3}
  b3:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/6, a2: 1/6, a3: 1/2, a4: 1/6}
  a4: {service: {dist: exponential, mean: 1}, work: 10ms, jobs: 10, to: b4}
  b4:
    service: {dist: exponential, mean: 1}
    work: 10ms
    to: {a1: 1/6, a2: 1/6, a3: 1/6, a4: 1/2}
