processors: 3
links:
  - [0, 1]
  - [1, 2]
