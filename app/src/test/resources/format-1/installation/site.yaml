# A simulated floor whose damper has drifted out of tune.
site: old
simulated: true
timezone: America/New_York
zones:
  - id: hall
    use: dining-dancing
    monitoring: {silence: 5 s, window: 15 min, persistence: 5 min}
    modes:
      - {id: first, frequency: 2.23 Hz, damping: 2.8 %, modalMass: 176447 kg}
    sensors:
      - {id: floor, unit: m/s2, rate: 20 Hz}
      - {id: mass, unit: m/s2, rate: 20 Hz, damper: tmd}
    dampers:
      - id: tmd
        mode: first
        beside: floor
        mass: 8346 kg
        frequency: 2.164 Hz
        damping: 11.6 %
        adjust: {plate: 90 kg, maxMass: 12000 kg}
