# Four stations in a line, as in Tay and Teo's experiments, with 5,000 customers.
# Try the tandem protocol on lines of 1, 2 and 5 chips, and then of 8, which add nothing:
#   bin/fourlink simulate models/tandem-4.yaml --protocol tandem --grid line:5
name: tandem-4
until: 10000
nodes:
  customers: {type: source, every: {dist: exponential, mean: 1}, limit: 5000, to: s1}
  s1: {service: {dist: exponential, mean: 0.8}, to: s2}
  s2: {service: {dist: exponential, mean: 0.8}, to: s3}
  s3: {service: {dist: exponential, mean: 0.8}, to: s4}
  s4: {service: {dist: exponential, mean: 0.8}, to: exit}
