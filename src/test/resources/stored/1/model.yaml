name: café
until: 300
warmup: 10
seed: 5
nodes:
  parts: {type: source, every: {dist: erlang, k: 2, mean: 1}, limit: 250, class: part, to: gate}
  frames: {type: source, at: arrivals.csv, class: frame, to: gate}
  gate: {type: join, jobs: {part: 2}, to: kit}
  kit: {type: match, needs: {part: 2, frame: 1}, routes: {frame: copy}, to: {sequence: ["no", done]}}
  copy: {type: split, to: [no, on]}
  no: {service: {dist: exponential, rate: 4, shift: 0.1}, servers: 2, work: 1.5us, to: pair}
  on: {service: {dist: uniform, min: 0, max: 2, floor: 1}, servers: infinite, to: pair}
  pair: {type: match, to: sort}
  sort: {type: fork, to: {done: 1/4, exit: 0.75}}
  done: {type: sink}
  1: {service: {dist: hyperexponential, probabilities: [0.5, 0.5], means: [0.5, 1.5]}, jobs: 3, to: 2}
  2: {service: {dist: lognormal, mean: 1, sd: 0.5}, to: hub}
  hub: {type: transfer, to: {3: 0.2, 4: 0.2, 5: 0.2, 6: 0.2, 7: 0.2}}
  3: {service: {dist: gamma, shape: 2, scale: 0.5}, to: 1}
  4: {service: {dist: weibull, shape: 2, scale: 1}, to: 1}
  5: {service: {dist: triangular, min: 0, mode: 1, max: 3}, to: 1}
  6: {service: {dist: empirical, values: [1, 2], weights: [3, 1]}, to: 1}
  7: {service: {dist: sequence, values: [1, 0.5]}, to: 1}
