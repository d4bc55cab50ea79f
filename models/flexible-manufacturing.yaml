# Our reading of Nevison (1990), figure 1; the times and the numbers of trays are ours.
# A spine feeds two branches of four stages. A stage needs a work tray and a tray of its own parts.
# Work trays visit all four stages, and part trays one.
# Try it to see the matches stay on their loops, and compare the guards:
#   bin/fourlink simulate models/flexible-manufacturing.yaml --protocol restructured --grid mesh:3x4 --guard time
name: flexible-manufacturing
until: 2000
nodes:
  load:
    service: 0.1
    jobs: {a-work: 4, a-part1: 2, a-part2: 2, a-part3: 2, a-part4: 2, b-work: 4, b-part1: 2, b-part2: 2, b-part3: 2, b-part4: 2}
    to: a-spine
  a-spine:
    service: 0.05
    routes: {a-work: a-match1, a-part1: a-match1, a-part2: a-match2, a-part3: a-match3, a-part4: a-match4}
    to: b-spine
  a-match1: {type: match, needs: {a-work: 1, a-part1: 1}, to: a-stage1}
  a-stage1: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {a-work: a-match2}, to: load}
  a-match2: {type: match, needs: {a-work: 1, a-part2: 1}, to: a-stage2}
  a-stage2: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {a-work: a-match3}, to: load}
  a-match3: {type: match, needs: {a-work: 1, a-part3: 1}, to: a-stage3}
  a-stage3: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {a-work: a-match4}, to: load}
  a-match4: {type: match, needs: {a-work: 1, a-part4: 1}, to: a-stage4}
  a-stage4: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, to: load}
  b-spine:
    service: 0.05
    routes: {b-work: b-match1, b-part1: b-match1, b-part2: b-match2, b-part3: b-match3, b-part4: b-match4}
    to: load
  b-match1: {type: match, needs: {b-work: 1, b-part1: 1}, to: b-stage1}
  b-stage1: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {b-work: b-match2}, to: load}
  b-match2: {type: match, needs: {b-work: 1, b-part2: 1}, to: b-stage2}
  b-stage2: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {b-work: b-match3}, to: load}
  b-match3: {type: match, needs: {b-work: 1, b-part3: 1}, to: b-stage3}
  b-stage3: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, routes: {b-work: b-match4}, to: load}
  b-match4: {type: match, needs: {b-work: 1, b-part4: 1}, to: b-stage4}
  b-stage4: {service: {dist: uniform, min: 0.5, max: 1.5}, work: 5ms, to: load}
