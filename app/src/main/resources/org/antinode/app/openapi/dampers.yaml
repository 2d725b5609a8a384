tags:
  - name: dampers
    description: The health of tuned mass dampers.

paths:
  /api/v1/sites/{site}/dampers/{damper}/history:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/damperInPath'
    get:
      operationId: listDiagnoses
      tags: [dampers]
      x-role: viewer
      summary: Read a damper's diagnoses over time
      description: The last 30 days by default, thinned to at most 1,000 times.
      parameters:
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      responses:
        '200':
          description: In time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/DamperRecord'}}
  /api/v1/sites/{site}/simulation:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listSimulatedDampers
      tags: [dampers]
      x-role: viewer
      summary: Read the true condition of the demo's simulated dampers
      description: Only the demo has this route.
      responses:
        '200':
          description: One for each damper.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/SimulatedDamper'}}
  /api/v1/sites/{site}/simulation/{damper}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/damperInPath'
    put:
      operationId: setSimulatedDamper
      tags: [dampers]
      x-role: operator
      summary: Break or mend a simulated damper, or seat a crowd on its floor
      description: Only the demo has this route.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ConditionRequest'}
      responses:
        '200':
          description: Its new condition.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SimulatedDamper'}

components:
  schemas:
    DamperState:
      description: A fault is named after the correction that would regain most.
      type: string
      enum: [ok, detuned, locked, underdamped, overdamped, unknown]
    DamperFigures:
      description: What was measured of a damper. Damping is a fraction of critical, and `Sd` is a standard deviation.
      type: object
      required: [state]
      properties:
        state: {$ref: '#/components/schemas/DamperState'}
        frequency: {type: number, format: double, description: 'The damper''s own, in Hz.'}
        frequencySd: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: The damper's own.}
        dampingSd: {type: number, format: double}
        floorFrequency: {type: number, format: double, description: 'That of the structure without its dampers, in Hz.'}
        floorDamping: {type: number, format: double, description: That of the structure without its dampers.}
        effectiveDamping: {type: number, format: double, description: That of the mode with all its dampers.}
        effectiveness:
          type: number
          format: double
          description: The damping that it adds, over what its best tuning would add.
        effectivenessSd: {type: number, format: double}
        stroke: {type: number, format: double, description: 'The RMS travel of its mass against the structure, in m.'}
        peakStroke: {type: number, format: double, description: 'The greatest travel of its mass from the centre, in m.'}
    DamperRecord:
      description: A damper as it was diagnosed at one time.
      allOf:
        - $ref: '#/components/schemas/DamperFigures'
        - type: object
          required: [time, verdict]
          properties:
            time: {type: string, format: date-time}
            verdict: {$ref: '#/components/schemas/AssessmentVerdict'}
            cause: {$ref: '#/components/schemas/AssessmentCause'}
            level: {type: number, format: double, description: 'The structure''s RMS acceleration near the mode, in m/s².'}
            temperature: {type: number, format: double, description: In °C.}
    Diagnosis:
      description: What some samples say of a damper. A figure that they do not show is left out.
      allOf:
        - $ref: '#/components/schemas/DamperFigures'
        - type: object
          required: [id, reason, evidence, assessment]
          properties:
            id: {type: string}
            reason: {type: string, description: The verdict in plain words.}
            floorFrequencySd: {type: number, format: double, description: In Hz.}
            floorDampingSd: {type: number, format: double}
            bestFrequency:
              type: number
              format: double
              description: With `bestDamping`, the tuning of the same mass that would add most, in Hz.
            bestDamping: {type: number, format: double}
            massRatio: {type: number, format: double, description: Its mass × shape² over the modal mass.}
            evidence:
              type: string
              enum: [mass-sensor, floor-only, group]
              description: The sensors behind it. With `group`, dampers on one mode cannot be told apart.
            fit: {$ref: '#/components/schemas/SpectrumFit'}
            assessment: {$ref: '#/components/schemas/Assessment'}
            law: {$ref: '#/components/schemas/ForceLaw'}
            breakaway: {$ref: '#/components/schemas/Breakaway'}
            charts: {$ref: '#/components/schemas/DamperCharts'}
    SpectrumFit:
      description: The structure's acceleration near the mode, as one-sided densities in (m/s²)²/Hz.
      type: object
      required: [frequency, measured, fitted, ideal]
      properties:
        frequency: {type: array, items: {type: number, format: double}, description: In Hz.}
        measured: {type: array, items: {type: number, format: double}}
        fitted: {type: array, items: {type: number, format: double}}
        ideal:
          type: array
          items: {type: number, format: double}
          description: What the same load would cause with the dampers at their best tuning.
    Damper:
      description: A damper's last decided diagnosis, beside what it should be and what to do about it.
      allOf:
        - $ref: '#/components/schemas/Diagnosis'
        - type: object
          required: [name, confirmed, mass, design]
          properties:
            name: {type: string}
            judgedAt: {type: string, format: date-time, description: The end of the samples behind the diagnosis.}
            unsure: {type: string, description: 'Why the samples since then could not tell, if they could not.'}
            confirmed:
              type: boolean
              description: Whether a fault has lasted long enough to raise an alert, which still stands.
            mass: {type: number, format: double, description: 'Its moving mass as now known, in kg.'}
            design: {$ref: '#/components/schemas/DamperDesign'}
            recommendation:
              $ref: '#/components/schemas/Recommendation'
              description: The advice that awaits a decision or its verification.
            latest:
              $ref: '#/components/schemas/Assessment'
              description: That of the newest window, if it is not the one in `assessment`.
            travel: {$ref: '#/components/schemas/Travel'}
            behaviour: {$ref: '#/components/schemas/DamperBehaviour'}
    DamperDesign:
      description: A damper as the site file gives it, with any advice that has since been applied.
      type: object
      required: [id, name, beside, shape, mass, frequency, damping, pendulum, usUnits, adjust]
      properties:
        id: {type: string}
        name: {type: string}
        mode: {type: string, description: The design mode that it is tuned to.}
        beside: {type: string, description: The sensor on the structure beside it.}
        shape: {type: number, format: double, description: The mode's shape at the damper.}
        mass: {type: number, format: double, description: In kg.}
        frequency: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: As a fraction of critical.}
        pendulum: {type: boolean}
        sandwich: {$ref: '#/components/schemas/SandwichBeam'}
        usUnits: {type: boolean, description: Whether its advice is worded in US units. Figures are in SI regardless.}
        adjust: {$ref: '#/components/schemas/Adjustment'}
        sheet: {$ref: '#/components/schemas/DataSheet'}
        directions: {type: array, items: {$ref: '#/components/schemas/Direction'}}
        shapes:
          type: object
          additionalProperties: {type: number, format: double}
          description: Each mode's shape at the damper, by the mode's id.
    Adjustment:
      description: What can be changed on site, and the damper's working range.
      type: object
      properties:
        plate: {type: number, format: double, description: 'The mass of one plate, in kg.'}
        minMass: {type: number, format: double, description: In kg.}
        maxMass: {type: number, format: double, description: In kg.}
        minStroke: {type: number, format: double, description: In m.}
        maxStroke: {type: number, format: double, description: In m.}
        minDashpot: {type: number, format: double, description: In N·s/m.}
        maxDashpot: {type: number, format: double, description: In N·s/m.}
        minLength: {type: number, format: double, description: In m.}
        maxLength: {type: number, format: double, description: In m.}
        minTipMass: {type: number, format: double, description: In kg.}
        maxTipMass: {type: number, format: double, description: In kg.}
    SandwichBeam:
      description: A viscoelastic cantilever.
      type: object
      required: [section, length, tipMass]
      properties:
        section: {$ref: '#/components/schemas/SandwichSection'}
        length: {type: number, format: double, description: In m.}
        tipMass: {type: number, format: double, description: In kg.}
    SandwichSection:
      description: Two equal plates bonded to a viscoelastic core.
      type: object
      required: [width, plateThickness, plateModulus, plateDensity, coreThickness, coreModulus, lossFactor, coreDensity]
      properties:
        width: {type: number, format: double, description: In m.}
        plateThickness: {type: number, format: double, description: In m.}
        plateModulus: {type: number, format: double, description: 'Young''s modulus, in Pa.'}
        plateDensity: {type: number, format: double, description: In kg/m³.}
        coreThickness: {type: number, format: double, description: In m.}
        coreModulus: {type: number, format: double, description: 'The real part of the shear modulus, in Pa.'}
        lossFactor: {type: number, format: double, description: Of the core in shear.}
        coreDensity: {type: number, format: double, description: In kg/m³.}
    Condition:
      description: What can be done to a simulated damper.
      type: string
      enum: [healthy, detuned, locked, leaking, gritty]
    ConditionRequest:
      description: The condition to put a simulated damper in, whether a crowd sits on its floor, or both. What is left out stays as it is.
      type: object
      minProperties: 1
      properties:
        condition: {$ref: '#/components/schemas/Condition'}
        crowd: {type: boolean}
    SimulatedDamper:
      description: The true condition of a simulated damper.
      type: object
      required: [zone, damper, condition, crowd]
      properties:
        zone: {type: string}
        damper: {type: string}
        condition: {$ref: '#/components/schemas/Condition'}
        crowd: {type: boolean, description: Whether a crowd is seated on its floor.}
