# Chandy and Misra's figure 3: no cycle, but it deadlocks their naive scheme (occam-ports/NaiveForkAndMerge.java).
# Try TEXS, which counts the jobs that wait at A:
#   bin/fourlink simulate models/fork-and-merge.yaml --protocol texs
name: fork-and-merge
until: 100
nodes:
  x: {type: source, at: [5, 6, 7, 8, 9], to: {sequence: [A, B, A, A, B]}}
  A: {service: 10, to: y}
  B: {service: 1, to: y}
  y: {type: join, to: exit}
