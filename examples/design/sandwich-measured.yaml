# The same damper as it was measured, with 1 % of the beam's mass.
name: Sandwich damper on a T-beam, as measured
modes:
  - {id: first, frequency: 4.2 Hz, damping: 2.88 %, modalMass: 3091 kg}
objective: peak-acceleration
band: [3 Hz, 6 Hz]
dampers:
  - {mass: 30.91 kg, frequency: 4.2 Hz, damping: 4.1 %}
