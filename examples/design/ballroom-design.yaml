# A new damper against dancing, for a floor whose frequency is known only to 5 %.
name: Ballroom damper for dancing
modes:
  - {id: first, frequency: 2.23 Hz, damping: 2.8 %, modalMass: 389 kip}
objective: peak-acceleration
band: [1.5 Hz, 3 Hz]
frequencyError: 5 %
dampers: {count: 1, totalMass: 18 kip}
hardware:
  spring:
    plate: 200 lb
    minMass: 4 kip            # the frame without plates
    maxMass: 20 kip
    minDashpot: 0.1 kip*s/in
    maxDashpot: 0.3 kip*s/in
    minStroke: 0.05 in
    minAcceleration: 0.01 g
    maxStroke: 1 in
    maxAcceleration: 0.07 g
