# The published sandwich cantilever, with its frequency and damping from Mead–Markus theory.
name: Sandwich damper on a T-beam, by theory
modes:
  - {id: first, frequency: 4.2 Hz, damping: 2.88 %, modalMass: 3091 kg}
objective: peak-acceleration
band: [3 Hz, 6 Hz]
dampers:
  - sandwich:
      length: 510 mm
      tipMass: 30 kg
      width: 100 mm
      plateThickness: 6 mm
      coreThickness: 38 mm
      coreModulus: 527331 Pa
      lossFactor: 0.2
