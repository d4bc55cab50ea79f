# A call centre over a working day of 480 minutes, repeated. Business calls go first, callers hang up if they wait
# too long, and there are only 14 lines. Try:
#   bin/fourlink simulate models/call-centre.yaml --percentiles
name: call-centre
until: 9600
nodes:
  business: {type: source, class: business, rates: {0: 0.6, 240: 0.3}, period: 480, to: agents}
  home: {type: source, class: home, rates: {0: 0.5, 180: 1.6, 300: 0.8}, period: 480, to: agents}
  agents:
    servers: 8
    services:
      business: {dist: lognormal, mean: 6, sd: 4}
      home: {dist: exponential, mean: 4}
    discipline: priority
    priorities: [business, home]
    capacity: 14
    patience: {dist: exponential, mean: 5}
    to: exit
