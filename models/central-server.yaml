# The central server model of Nevison (1990): a CPU and two disks, round which eight jobs circulate.
# Try it on one to four chips, and give each job some computation:
#   bin/fourlink simulate models/central-server.yaml --protocol restructured --grid mesh:2x2
#   ... --set nodes.cpu.work=1.5ms --set nodes.disk1.work=1.5ms --set nodes.disk2.work=1.5ms
name: central-server
until: 10000
seed: 1
nodes:
  cpu:
    service: {dist: exponential, mean: 1}
    jobs: 8
    to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}
  disk1: {service: {dist: exponential, mean: 1}, to: cpu}
  disk2: {service: {dist: exponential, mean: 1}, to: cpu}
