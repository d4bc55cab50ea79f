# For CentralServer.java. The transfer's chip uses all four of its links; on two processors, both disks are on chip 1.
links: [[0, 1], [0, 1], [0, 2], [0, 3]]
