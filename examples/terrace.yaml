# A cantilevered ballroom floor with a tuned mass damper, in US units.
# The floor's and the damper's figures are those published by Webster and Vaicaitis (1992). The sensors are invented.
version: 1
site: terrace
name: Terrace ballrooms
timezone: America/New_York

zones:
  - id: rose
    name: Rose ballroom
    use: dining-dancing          # picks the default comfort criterion

    modes:                       # the floor without its damper
      - {id: first, frequency: 2.23 Hz, damping: 2.8 %, modalMass: 389 kip}

    sensors:
      - {id: rose-tip, unit: g, rate: 100 Hz, axis: z}
      - {id: rose-mass, unit: g, rate: 100 Hz, axis: z, damper: rose-tmd}   # rides on the damper's mass

    dampers:
      - id: rose-tmd
        mode: first
        beside: rose-tip         # the floor sensor at the damper
        mass: 18.4 kip
        stiffness: 8.8 kip/in    # or frequency, or a pendulum's length
        dashpot: 0.15 kip*s/in   # or damping
        adjust:                  # what can be changed on site
          plate: 200 lb
          maxMass: 20 kip
          minStroke: 0.05 in
