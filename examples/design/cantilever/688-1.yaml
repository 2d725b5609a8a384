# A cantilever whose spring brings two modes within 5 % of each other (Hoang and Warnitchai).
name: Cantilever, one damper, force at 0.688 L
beam:
  support: cantilever
  length: 1 m
  mass: 1 kg
  rigidity: 1 N*m2
  spring: {stiffness: 240 N/m, at: 0.783 m}
  damping: 0.5 %
  modes: 2
loadCases:
  - forces: [[0.688]]
objective: energy
dampers: {count: 1, totalMass: 5 g}
