# Sizes a sandwich cantilever: its length, core and tip mass.
name: New sandwich damper for a T-beam
modes:
  - {id: first, frequency: 4.2 Hz, damping: 2.88 %, modalMass: 3091 kg}
objective: peak-acceleration
band: [3 Hz, 6 Hz]
dampers: {count: 1, totalMass: 30.91 kg}
hardware:
  sandwich:
    width: 100 mm
    plateThickness: 6 mm
    coreThickness: [10 mm, 60 mm]
    coreModulus: 527331 Pa
    lossFactor: 0.2
