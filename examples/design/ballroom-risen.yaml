# The field-tuned ballroom damper, on a floor whose frequency has moved. Only its plates can be changed.
name: Ballroom floor risen to 2.46 Hz
modes:
  - {id: first, frequency: 2.46 Hz, damping: 2.8 %, modalMass: 389 kip}
objective: displacement
dampers:
  - mass: 18.4 kip
    stiffness: 8.8 kip/in
    dashpot: 0.15 kip*s/in
    adjust: {plate: 200 lb, maxMass: 20 kip}
