# The central server of Nevison (1990), figure 15: three times the computation at the disks.
# The chips are evenly loaded, but the disks are often idle in simulated time. Try 1 to 40 jobs, on up to four chips:
#   bin/fourlink simulate models/central-server-heavy-disks.yaml --protocol restructured \
#     --grid mesh:2x2 --set nodes.cpu.jobs=20
name: central-server-heavy-disks
until: 10000
nodes:
  cpu: {service: {dist: exponential, mean: 1}, work: 1.5ms, jobs: 8, to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}}
  disk1: {service: {dist: exponential, mean: 1}, work: 4.5ms, to: cpu}
  disk2: {service: {dist: exponential, mean: 1}, work: 4.5ms, to: cpu}
