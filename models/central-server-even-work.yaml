# The central server of Nevison (1990), figure 14: 1.5 ms of computation for each job at every server.
# The CPU sees three jobs in five, which bounds the speedup. Try 1 to 40 jobs, on up to four chips:
#   bin/fourlink simulate models/central-server-even-work.yaml --protocol restructured \
#     --grid mesh:2x2 --set nodes.cpu.jobs=20
name: central-server-even-work
until: 10000
nodes:
  cpu: {service: {dist: exponential, mean: 1}, work: 1.5ms, jobs: 8, to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}}
  disk1: {service: {dist: exponential, mean: 1}, work: 1.5ms, to: cpu}
  disk2: {service: {dist: exponential, mean: 1}, work: 1.5ms, to: cpu}
