# Sizes a pendulum against ground motion.
name: New pendulum damper for a tower
modes:
  - {id: sway, frequency: 0.15 Hz, damping: 1 %, modalMass: 50000 t}
loadCases:
  - ground: true
objective: displacement
dampers: {count: 1, totalMass: 625 t}
hardware:
  pendulum: {maxLength: 14 m, maxStroke: 1.5 m, maxAcceleration: 15 mg}
