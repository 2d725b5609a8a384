# A design for one load position, judged at three. It leaves a mode lightly damped.
name: Cantilever, the published damper for a force at 0.471 L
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
  - {mass: 5 g, frequency: 21.417 rad/s, damping: 4.99 %, position: [0.489]}   # 1.019 of the first mode
