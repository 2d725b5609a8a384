# The demo's simulated building. The floors' frequencies and damping, and the Rose damper, are those that Webster and
# Vaicaitis (1992) published. The other dampers are tuned to their floors in the same way. The rest is invented.
version: 1
site: terrace
name: Terrace ballrooms
timezone: America/New_York
simulated: true

zones:
  - id: rose
    name: Rose ballroom
    use: dining-dancing
    # Far shorter than a real building would use, so that a visitor sees a change noticed within three minutes.
    monitoring: &quick {window: 90 s, persistence: 30 s, comfortClear: 5 min, silence: 30 s}
    modes:
      - {id: first, frequency: 2.23 Hz, damping: 2.8 %, modalMass: 389 kip}
    sensors:
      - {id: rose-tip, unit: g, rate: 50 Hz}
      - {id: rose-mass, unit: g, rate: 50 Hz, damper: rose-tmd}
    dampers:
      - id: rose-tmd
        name: Rose damper
        mode: first
        mass: 18.4 kip
        stiffness: 8.8 kip/in
        dashpot: 0.15 kip*s/in
        dashpotLaw: {force: 0.15 kip, at: 1 in/s, exponent: 1}
        # Flexures guide the mass, so the plant's hum is enough to move it. The design level is a dance's.
        breakaway: 0.1 mg
        designLevel: 10 mg
        adjust: {plate: 200 lb, maxMass: 20 kip, minStroke: 0.05 in, maxStroke: 0.75 in}

  - id: paradise
    name: Paradise ballroom
    use: dining-dancing
    monitoring: *quick
    modes:
      - {id: first, frequency: 2.31 Hz, damping: 3.0 %, modalMass: 389 kip}
      - {id: second, frequency: 3.75 Hz, damping: 3 %, modalMass: 2000 kip}
    sensors:
      - {id: paradise-tip, unit: g, rate: 50 Hz}
      - {id: paradise-mass, unit: g, rate: 50 Hz, damper: paradise-tmd}
    dampers:
      - id: paradise-tmd
        name: Paradise damper
        mode: first
        mass: 18.4 kip
        stiffness: 9.4 kip/in
        dashpot: 0.155 kip*s/in
        dashpotLaw: {force: 0.155 kip, at: 1 in/s, exponent: 1}
        breakaway: 0.1 mg
        designLevel: 10 mg
        adjust: {plate: 200 lb, maxMass: 20 kip, minStroke: 0.05 in, maxStroke: 0.75 in}

  - id: crystal
    name: Crystal ballroom
    use: dining-dancing
    monitoring: *quick
    modes:
      - {id: first, frequency: 2.27 Hz, damping: 3.0 %, modalMass: 389 kip}
    sensors:
      - {id: crystal-tip, unit: g, rate: 50 Hz}
      - {id: crystal-mass, unit: g, rate: 50 Hz, damper: crystal-tmd}
    dampers:
      - id: crystal-tmd
        name: Crystal damper
        mode: first
        mass: 18.4 kip
        stiffness: 9.1 kip/in
        dashpot: 0.153 kip*s/in
        dashpotLaw: {force: 0.153 kip, at: 1 in/s, exponent: 1}
        breakaway: 0.1 mg
        designLevel: 10 mg
        adjust: {plate: 200 lb, maxMass: 20 kip, minStroke: 0.05 in, maxStroke: 0.75 in}

  - id: regency
    name: Regency ballroom
    use: dining-dancing
    monitoring: *quick
    modes:
      - {id: first, frequency: 2.46 Hz, damping: 3.6 %, modalMass: 389 kip}
      - {id: second, frequency: 3.75 Hz, damping: 3 %, modalMass: 2000 kip}
    sensors:
      - {id: regency-tip, unit: g, rate: 50 Hz}
      - {id: regency-mass, unit: g, rate: 50 Hz, damper: regency-tmd}
    dampers:
      - id: regency-tmd
        name: Regency damper
        mode: first
        mass: 18.4 kip
        stiffness: 10.7 kip/in
        dashpot: 0.165 kip*s/in
        dashpotLaw: {force: 0.165 kip, at: 1 in/s, exponent: 1}
        breakaway: 0.1 mg
        designLevel: 10 mg
        adjust: {plate: 200 lb, maxMass: 20 kip, minStroke: 0.05 in, maxStroke: 0.75 in}
