# Twelve pallets go round a line with small buffers. A machine that cannot pass its part on is blocked.
#   bin/fourlink simulate models/production-line.yaml
name: production-line
until: 10000
nodes:
  load: {service: {dist: uniform, min: 0.5, max: 1}, jobs: 12, to: {shortest: [lathe1, lathe2]}}
  lathe1: {service: {dist: normal, mean: 1.8, sd: 0.5}, capacity: 2, when_full: block, to: polish}
  lathe2: {service: {dist: normal, mean: 2.2, sd: 0.5}, capacity: 2, when_full: block, to: polish}
  polish: {service: {dist: erlang, k: 2, mean: 0.9}, capacity: 2, when_full: block, to: load}
