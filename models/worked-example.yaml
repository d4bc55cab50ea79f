# The example of Chandy and Misra (1978), section 2: the second job overtakes the first, and D must wait to find that
# out. The paper gives D no service time. Try it under each protocol, and read the events:
#   bin/fourlink simulate models/worked-example.yaml --protocol null-message --events events.csv
name: worked-example
until: 100
nodes:
  jobs: {type: source, at: [5, 8], to: A}
  A: {service: {dist: sequence, values: [7, 2]}, to: {sequence: [C, B]}}
  B: {service: 2, to: D}
  C: {service: 5, to: D}
  D: {service: 3, to: exit}
