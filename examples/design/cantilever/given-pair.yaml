# A design for two load positions, judged at three.
name: Cantilever, the published robust pair
beam:
  support: cantilever
  length: 1 m
  mass: 1 kg
  rigidity: 1 N*m2
  spring: {stiffness: 240 N/m, at: 0.783 m}
  damping: 0.5 %
  modes: 2
loadCases:
  - forces: [[0.471]]
  - forces: [[0.688]]
  - forces: [[1]]
objective: energy
dampers:
  - {mass: 2.5 g, frequency: 21.270 rad/s, damping: 7.46 %, position: [1]}       # 1.012 of the first mode
  - {mass: 2.5 g, frequency: 21.522 rad/s, damping: 4.16 %, position: [0.507]}   # 1.024
