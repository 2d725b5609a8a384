# The measured damper, 10 % too high in frequency. Its tip mass can be changed.
name: Sandwich damper on a T-beam, 10 % high
modes:
  - {id: first, frequency: 4.2 Hz, damping: 2.88 %, modalMass: 3091 kg}
objective: peak-acceleration
band: [3 Hz, 6 Hz]
dampers:
  - mass: 30.91 kg
    frequency: 4.62 Hz
    damping: 4.1 %
    sandwich:
      length: 510 mm
      tipMass: 30 kg
      width: 100 mm
      plateThickness: 6 mm
      coreThickness: 38 mm
      coreModulus: 527331 Pa
      lossFactor: 0.2
    adjust: {maxTipMass: 45 kg}
