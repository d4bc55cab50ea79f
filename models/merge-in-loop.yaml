# Chandy and Misra's figure 2: a merge inside a loop. It deadlocks their naive scheme (occam-ports/NaiveLoop.java).
# Try TEXS, whose nulls keep it going:
#   bin/fourlink simulate models/merge-in-loop.yaml --protocol texs
name: merge-in-loop
until: 100
nodes:
  source: {type: source, every: 5, limit: 4, to: P}
  P: {service: 1, to: Q}
  Q: {service: 2, to: {sequence: [P, exit]}}
