no: 2
on: 0
1: 1
