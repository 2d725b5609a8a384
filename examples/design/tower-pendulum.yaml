# A pendulum with 1.25 % of the modal mass, tuned exactly to the tower, in wind.
name: Pendulum damper in a tower
modes:
  - {id: sway, frequency: 0.15 Hz, damping: 1 %, modalMass: 50000 t}
objective: displacement
reportAt: [0.15 Hz]
dampers:
  - {mass: 625 t, length: 11.04 m, damping: 6 %}
