components:
  schemas:
    AssessmentVerdict:
      description: Whether a damper needs work.
      type: string
      enum: [sound, faulty, undecided]
    AssessmentCause:
      description: The first seven are faults. The rest are passing conditions, in which a damper is sound or undecided.
      type: string
      enum: [detuned, weak-dashpot, stiff-dashpot, friction, locked, end-stops, backlash,
             at-rest, low-level, high-level, crowd, temperature]
    Assessment:
      description: >-
        Whether a damper needs work, judged at the level and temperature that it was designed for.
      type: object
      required: [verdict, reason]
      properties:
        verdict: {$ref: '#/components/schemas/AssessmentVerdict'}
        cause: {$ref: '#/components/schemas/AssessmentCause'}
        reason: {type: string, description: In plain words. An undecided one says what would decide it.}
        level: {type: number, format: double, description: 'The structure''s RMS acceleration near the mode at which it was seen, in m/s².'}
        temperature: {type: number, format: double, description: 'At which it was seen, in °C.'}
        designPoint: {$ref: '#/components/schemas/DesignPoint'}
    DesignPoint:
      description: >-
        The linear damper that this one would equal at its design level and temperature.
      type: object
      required: [level, temperature, frequency, frequencySd, damping, dampingSd, effectiveness, modes]
      properties:
        level: {type: number, format: double, description: 'RMS, in m/s².'}
        temperature: {type: number, format: double, description: 'In °C.'}
        frequency: {type: number, format: double, description: 'In Hz.'}
        frequencySd: {type: number, format: double, description: 'In Hz.'}
        damping: {type: number, format: double}
        dampingSd: {type: number, format: double}
        effectiveness: {type: number, format: double}
        modes: {type: array, items: {$ref: '#/components/schemas/BareMode'}, description: 'Those that were measured. The rest come from the site file.'}
    BareMode:
      description: >-
        A mode of the structure without its dampers.
      type: object
      required: [frequency, frequencySd, damping, dampingSd]
      properties:
        id: {type: string}
        frequency: {type: number, format: double, description: 'In Hz.'}
        frequencySd: {type: number, format: double, description: 'In Hz.'}
        damping: {type: number, format: double}
        dampingSd: {type: number, format: double}
    ForceLaw:
      description: >-
        With stroke z and its rate u, the force over the mass is ω²z + 2ζω·u + power·|u|^exponent·sign(u) + friction·sign(u).
      type: object
      required: [frequency, frequencySd, stiffness, stiffnessSd, linearDamping, linearDampingSd, power, powerSd, exponent,
                 friction, frictionSd, tilts]
      properties:
        frequency: {type: number, format: double, description: 'ω/2π, in Hz.'}
        frequencySd: {type: number, format: double, description: 'In Hz.'}
        stiffness: {type: number, format: double, description: 'In N/m.'}
        stiffnessSd: {type: number, format: double, description: 'In N/m.'}
        linearDamping: {type: number, format: double, description: 'ζ.'}
        linearDampingSd: {type: number, format: double}
        power: {type: number, format: double, description: 'In m/s², at 1 m/s.'}
        powerSd: {type: number, format: double}
        exponent: {type: number, format: double}
        exponentSd: {type: number, format: double, description: 'Absent if the exponent is the data sheet''s.'}
        friction: {type: number, format: double, description: 'The sliding force over the mass, in m/s².'}
        frictionSd: {type: number, format: double}
        backlash: {type: number, format: double, description: 'The dashpot''s free play either way, in m.'}
        endStops: {$ref: '#/components/schemas/EndStops'}
        clockDrift: {type: number, format: double, description: 'How fast the mass sensor''s clock gains, as a fraction.'}
        tilts: {type: boolean, description: Whether the sensor on the mass swings with a pendulum.}
    EndStops:
      description: >-
        Blows at the end of the travel.
      type: object
      required: [blows, gap]
      properties:
        blows: {type: integer}
        gap: {type: number, format: double, description: 'The travel from the centre at which they fell, in m.'}
    Breakaway:
      description: >-
        The shaking that it takes to start the mass, as amplitudes of its support's acceleration in m/s².
      type: object
      properties:
        movesAt: {type: number, format: double, description: 'The least at which it was seen to move.'}
        holdsAt: {type: number, format: double, description: 'The most through which it stayed still.'}
    DamperCharts:
      description: >-
        What a page needs to draw the force law. It is left out of the `zone` events of a whole site.
      type: object
      properties:
        loop: {$ref: '#/components/schemas/ForceLoop'}
        damping: {$ref: '#/components/schemas/DampingByLevel'}
    ForceLoop:
      description: >-
        A few of the loudest cycles, in time order.
      type: object
      required: [stroke, force, fitted]
      properties:
        stroke: {type: array, items: {type: number}, description: 'In m.'}
        force: {type: array, items: {type: number}, description: 'In N.'}
        fitted: {type: array, items: {type: number}, description: 'By the force law, in N.'}
    DampingByLevel:
      description: >-
        The damper's equivalent linear damping against the structure's RMS acceleration, in m/s².
      type: object
      required: [level, fitted, measuredLevel, measured]
      properties:
        level: {type: array, items: {type: number}}
        fitted: {type: array, items: {type: number}}
        measuredLevel: {type: array, items: {type: number}}
        measured: {type: array, items: {type: number}}
    Travel:
      description: >-
        The peak stroke in service, which is the mass's greatest travel from the centre, in m.
      type: object
      required: [greatest, greatestAt]
      properties:
        latest: {type: number, format: double, description: 'In the newest window.'}
        greatest: {type: number, format: double, description: 'In the last 30 days.'}
        greatestAt: {type: string, format: date-time}
        limit: {type: number, format: double, description: 'The site file''s `maxStroke`.'}
        stops: {type: number, format: double, description: 'Where it struck its end stops in the newest window.'}
    DamperBehaviour:
      description: >-
        How a damper has behaved over the last weeks. It is left out of the `zone` events of a whole site.
      type: object
      required: [since, cells]
      properties:
        since: {type: string, format: date-time}
        lastMoved: {type: string, format: date-time}
        breakaway: {type: number, format: double, description: 'The amplitude that has been enough to start it, in m/s².'}
        usualTemperature: {type: number, format: double, description: 'In °C.'}
        floorFrequency: {type: number, format: double, description: 'The bare structure''s, in Hz, if it has moved for good.'}
        cells: {type: array, items: {$ref: '#/components/schemas/BehaviourCell'}}
    BehaviourCell:
      description: >-
        The recent means of the windows in one band of level and of temperature.
      type: object
      required: [level, crowd, windows, moved, lastSeen]
      properties:
        level: {type: number, format: double, description: 'The structure''s RMS acceleration, in m/s².'}
        temperature: {type: number, format: double, description: 'In °C.'}
        crowd: {type: boolean, description: Whether the structure seemed crowded.}
        windows: {type: number, format: double, description: 'How many it rests on. Old ones count for less.'}
        moved: {type: number, format: double, description: 'The share of them in which the mass moved.'}
        frequency: {type: number, format: double, description: 'The damper''s own, in Hz.'}
        damping: {type: number, format: double, description: 'The damper''s own.'}
        floorFrequency: {type: number, format: double, description: 'The bare structure''s, in Hz.'}
        floorDamping: {type: number, format: double, description: 'The bare structure''s.'}
        lastSeen: {type: string, format: date-time}
    DataSheet:
      description: >-
        What the damper's maker and designer state of it.
      type: object
      required: [material]
      properties:
        breakaway: {type: number, format: double, description: 'In m/s².'}
        designLevel: {type: number, format: double, description: 'RMS, in m/s².'}
        dashpotLaw: {$ref: '#/components/schemas/DashpotLaw'}
        designTemperature: {type: number, format: double, description: 'In °C.'}
        material: {type: string, enum: [steel, viscoelastic]}
        tank: {$ref: '#/components/schemas/Tank'}
    DashpotLaw:
      description: >-
        A dashpot whose force goes as a power of its velocity.
      type: object
      required: [force, exponent]
      properties:
        force: {type: number, format: double, description: 'At 1 m/s, in N.'}
        exponent: {type: number, format: double}
    Tank:
      description: >-
        Water that sloshes along a tank.
      type: object
      required: [length, depth]
      properties:
        length: {type: number, format: double, description: 'In m.'}
        depth: {type: number, format: double, description: 'In m.'}
    Direction:
      description: >-
        One axis along which the mass moves.
      type: object
      required: [beside, shape]
      properties:
        mode: {type: string}
        beside: {type: string}
        shape: {type: number, format: double}
