tags:
  - name: modes
    description: The modes of a zone's structure.

paths:
  /api/v1/sites/{site}/zones/{zone}/modes:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/zoneInPath'
    get:
      operationId: listModes
      tags: [modes]
      x-role: viewer
      summary: Read a zone's modes over time
      description: The last 30 days by default, thinned to at most 1,000 times.
      parameters:
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      responses:
        '200':
          description: In time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/ModeRecord'}}
  /api/v1/sites/{site}/zones/{zone}/relearn:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/zoneInPath'
    post:
      operationId: relearn
      tags: [modes]
      x-role: operator
      summary: Accept shifted frequencies as the new normal
      description: This clears the zone's structure alerts.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Note'}
      responses:
        '202':
          description: Kafka has the request.

components:
  schemas:
    Mode:
      description: >-
        A mode of the structure as it vibrates, dampers included. A 95 % interval is 1.96 standard deviations either
        side.
      type: object
      required: [frequency, frequencySd, damping, dampingSd, shape, shapeSd, complexity, share, confirmed, source]
      properties:
        frequency: {type: number, format: double, description: 'The undamped natural frequency, in Hz.'}
        frequencySd: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: As a fraction of critical.}
        dampingSd: {type: number, format: double, description: As a fraction of critical.}
        shape:
          type: array
          items: {type: number, format: double}
          description: A value for each sensor of the analysis, with the largest 1.
        shapeSd: {type: array, items: {type: number, format: double}}
        complexity:
          type: number
          format: double
          description: 0 when all sensors move in or out of phase, up to 1 in quadrature.
        share:
          type: number
          format: double
          description: Its fraction of the mean-square acceleration of the modes listed with it.
        confirmed: {type: boolean, description: Whether the spectrum has a peak of this shape here.}
        source: {type: string, enum: [ambient, decay]}
        amplitude:
          type: number
          format: double
          description: >-
            The mode's acceleration amplitude at which the frequency and damping hold, in m/s² where its shape is 1.
            For random vibration it is √2 times the RMS.
    TrackedMode:
      description: A mode that is followed from one analysis to the next.
      allOf:
        - $ref: '#/components/schemas/Mode'
        - type: object
          properties:
            track: {type: string, description: The id under which it is followed.}
    ModeRecord:
      description: A mode as it was identified at one time.
      type: object
      required: [time, frequency, frequencySd, damping, dampingSd]
      properties:
        time: {type: string, format: date-time}
        track: {type: string}
        frequency: {type: number, format: double, description: In Hz.}
        frequencySd: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: As a fraction of critical.}
        dampingSd: {type: number, format: double, description: As a fraction of critical.}
        temperature: {type: number, format: double, description: In °C.}
    DesignMode:
      description: A mode of the structure without its dampers, as the site file gives it.
      type: object
      required: [id, frequency]
      properties:
        id: {type: string}
        frequency: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: As a fraction of critical.}
        modalMass: {type: number, format: double, description: In kg.}
    Harmonic:
      description: A line in the spectrum that the load put there, such as a machine's tone.
      type: object
      required: [frequency, low, high, rms, duration]
      properties:
        frequency: {type: number, format: double, description: In Hz.}
        low: {type: number, format: double, description: 'The lowest that it wandered to, in Hz.'}
        high: {type: number, format: double, description: 'The highest, in Hz.'}
        rms: {type: number, format: double, description: 'While it lasted, in m/s².'}
        duration: {type: number, format: double, description: In s.}
    FreeDecay:
      description: The ringing after a blow. The classical estimates are of its strongest mode.
      type: object
      required: [start, duration, modes, peak, explained]
      properties:
        start: {type: number, format: double, description: In s from the start of the analysis.}
        duration: {type: number, format: double, description: In s.}
        modes: {type: array, items: {$ref: '#/components/schemas/Mode'}}
        peak: {type: number, format: double, description: In m/s².}
        explained: {type: number, format: double, description: The fraction of the variance that the fit accounts for.}
        logDecrement: {type: number, format: double}
        logDecrementDamping: {type: number, format: double, description: As a fraction of critical.}
        halfPowerDamping:
          type: number
          format: double
          description: As a fraction of critical. It is too high if the decay was cut short.
    ZoneAnalysis:
      description: What lies behind a zone's modes.
      type: object
      required: [from, to, sensors, band, decays, baselines, warnings]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        sensors:
          type: array
          items: {type: string}
          description: Those that were used, in the order of each mode's shape.
        band: {$ref: '#/components/schemas/Band', description: What was searched.}
        reason: {type: string, description: 'Why there is no mode, if there is none.'}
        temperature: {type: number, format: double, description: 'The zone''s mean, in °C.'}
        decays: {type: array, items: {$ref: '#/components/schemas/FreeDecay'}}
        baselines: {type: array, items: {$ref: '#/components/schemas/Baseline'}}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Warning'}
          description: >-
            Reasons to doubt the modes, with the codes `unexplained-peak`, `decay-mismatch` and `channel-left-out`.
    Baseline:
      description: The usual frequency of a mode that keeps coming back.
      type: object
      required: [track, frequency]
      properties:
        track: {type: string}
        frequency: {type: number, format: double, description: In Hz.}
