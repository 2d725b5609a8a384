# Hoang and Warnitchai's first case. The ratio depends only on proportions, so the beam is of unit size.
name: Simply supported beam, ten dampers
beam: {support: simple, length: 1 m, mass: 1 kg, rigidity: 1 N*m2, damping: 0.5 %, modes: 3}
loadCases:
  - forces: [[0.25]]
objective: energy
dampers: {count: 10, totalMass: 10 g}
