# A stand-in for Hoang and Warnitchai's floor of 50 m by 20 m, whose shapes were not published.
# Here mode n has the shape sin(n pi x / 50) * sin(pi y / 20).
name: Sports floor, ten dampers
shapes: sports-floor-shapes.csv
modes:
  - {id: first, frequency: 4.5 Hz, damping: 1 %, modalMass: 100 t}
  - {id: second, frequency: 4.7 Hz, damping: 1 %, modalMass: 100 t}
  - {id: third, frequency: 5.2 Hz, damping: 1 %, modalMass: 100 t}
  - {id: fourth, frequency: 5.9 Hz, damping: 1 %, modalMass: 100 t}
  - {id: fifth, frequency: 6.8 Hz, damping: 1 %, modalMass: 100 t}
loadCases:
  - forces: [[6.25, 10], [20, 15], [43.75, 6.66]]
objective: acceleration
points: [[6.25, 5], [18.75, 15], [25, 10], [33.33, 6.67], [43.75, 16.67]]
dampers: {count: 10, totalMass: 4 t}
