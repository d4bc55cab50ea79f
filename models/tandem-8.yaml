# Eight stations in a line, as in Tay and Teo's experiments, with 10,000 customers.
# Try the tandem protocol on lines of 1, 2, 4 and 9 chips:
#   bin/fourlink simulate models/tandem-8.yaml --protocol tandem --grid line:4
name: tandem-8
until: 20000
nodes:
  customers: {type: source, every: {dist: exponential, mean: 1}, limit: 10000, to: s1}
  s1: {service: {dist: exponential, mean: 0.8}, to: s2}
  s2: {service: {dist: exponential, mean: 0.8}, to: s3}
  s3: {service: {dist: exponential, mean: 0.8}, to: s4}
  s4: {service: {dist: exponential, mean: 0.8}, to: s5}
  s5: {service: {dist: exponential, mean: 0.8}, to: s6}
  s6: {service: {dist: exponential, mean: 0.8}, to: s7}
  s7: {service: {dist: exponential, mean: 0.8}, to: s8}
  s8: {service: {dist: exponential, mean: 0.8}, to: exit}
