tags:
  - name: events
    description: A site's news as it happens.

paths:
  /api/v1/sites/{site}/events:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: streamEvents
      tags: [events]
      x-role: viewer
      summary: Follow a site or a zone by server-sent events
      description: >-
        Each event's data is one line of JSON. `heartbeat` comes each second, and `zone` at first and when it changes;
        for a whole site it lacks the dampers' curves. `levels` comes as samples do. `sensor`, `modes`, `dampers`,
        `alert` and `recommendation` come as they are published. With `zone` there are also `waveform`, with each block,
        and `spectrum`. Nothing is replayed, so read the other routes again after reconnecting. A client that falls
        1,024 events behind, or 8 for each sensor if that is more, is dropped, and the stream ends with its session or
        token. `x-events` gives each event's schema.
      parameters:
        - $ref: '#/components/parameters/zone'
      responses:
        '200':
          description: The stream.
          content:
            text/event-stream:
              schema: {type: string}
              x-events:
                heartbeat: {$ref: '#/components/schemas/Heartbeat'}
                zone: {$ref: '#/components/schemas/Zone'}
                levels: {$ref: '#/components/schemas/LevelsEvent'}
                sensor: {$ref: '#/components/schemas/SensorEvent'}
                modes: {$ref: '#/components/schemas/ModesEvent'}
                dampers: {$ref: '#/components/schemas/DampersEvent'}
                alert: {$ref: '#/components/schemas/Alert'}
                recommendation: {$ref: '#/components/schemas/Recommendation'}
                waveform: {$ref: '#/components/schemas/Waveform'}
                spectrum: {$ref: '#/components/schemas/Spectrum'}

components:
  schemas:
    Heartbeat:
      description: The `heartbeat` event.
      type: object
      required: [time]
      properties:
        time: {type: string, format: date-time, description: The server's.}
    LevelsEvent:
      description: 'The `levels` event: a sensor''s newest seconds.'
      type: object
      required: [zone, sensor, seconds]
      properties:
        zone: {type: string}
        sensor: {type: string}
        seconds:
          type: array
          items: {$ref: '#/components/schemas/Levels'}
          description: A row replaces an earlier one for its time.
    SensorEvent:
      description: The `sensor` event, which comes every few seconds while samples do, and when the state changes.
      type: object
      required: [site, zone, sensor, state, rate, lastSample, lastArrival, offset, band, doses, gaps, missingSamples,
        repeatedSamples]
      properties:
        site: {type: string}
        zone: {type: string}
        sensor: {type: string}
        state: {$ref: '#/components/schemas/SensorState'}
        rate:
          type: number
          format: double
          description: In Hz, as its stamps have shown it over about the last minute.
        lastSample: {type: string, format: date-time}
        lastArrival: {type: string, format: date-time, description: By the wall clock.}
        offset: {type: number, format: double, description: 'Its gravity and bias, in m/s².'}
        band: {$ref: '#/components/schemas/Band', description: Where its weighted levels are valid.}
        recent: {$ref: '#/components/schemas/LevelRow'}
        doses: {type: array, items: {$ref: '#/components/schemas/Dose'}}
        gaps: {type: array, items: {$ref: '#/components/schemas/Gap'}}
        missingSamples: {type: integer, format: int64}
        repeatedSamples: {type: integer, format: int64}
        refusal: {$ref: '#/components/schemas/ClockRefusal'}
    ClockRefusal:
      description: Why a sensor's samples are refused, while its clock is wrong.
      type: object
      required: [since, reason]
      properties:
        since: {type: string, format: date-time}
        reason: {type: string}
    LevelRow:
      description: The last one to three seconds of a sensor.
      type: object
      required: [time, levels]
      properties:
        time: {type: string, format: date-time}
        levels: {$ref: '#/components/schemas/LevelSums'}
        reading: {$ref: '#/components/schemas/Reading'}
    LevelSums:
      description: Vibration as maxima and integrals, so that stretches combine exactly.
      type: object
      required: [samples, seconds, peak, squares, weightedSquares, weightedFourths, mtvv, mtvvExponential]
      properties:
        samples: {type: integer, format: int64}
        seconds: {type: number, format: double, description: The time that they cover.}
        peak: {type: number, format: double, description: In m/s².}
        squares: {type: number, format: double, description: '∫a² dt, in m²/s³.'}
        weightedSquares: {type: number, format: double, description: The same of the weighted acceleration.}
        weightedFourths: {type: number, format: double, description: '∫a⁴ dt of the weighted acceleration, in m⁴/s⁷.'}
        mtvv: {type: number, format: double, description: In m/s².}
        mtvvExponential: {type: number, format: double, description: In m/s².}
    ModesEvent:
      description: 'The `modes` event: one analysis of a zone.'
      allOf:
        - $ref: '#/components/schemas/ZoneAnalysis'
        - type: object
          required: [site, zone, modes, harmonics]
          properties:
            site: {type: string}
            zone: {type: string}
            modes: {type: array, items: {$ref: '#/components/schemas/TrackedMode'}}
            harmonics: {type: array, items: {$ref: '#/components/schemas/Harmonic'}}
    DampersEvent:
      description: 'The `dampers` event: all of a zone''s dampers, after the samples up to `time`.'
      type: object
      required: [site, zone, time, dampers]
      properties:
        site: {type: string}
        zone: {type: string}
        time: {type: string, format: date-time}
        dampers: {type: array, items: {$ref: '#/components/schemas/DamperVerdict'}}
    DamperVerdict:
      description: A damper's last diagnosis that decided whether it needs work, or its latest one if none has.
      allOf:
        - $ref: '#/components/schemas/Diagnosis'
        - type: object
          required: [window, confirmed]
          properties:
            window: {$ref: '#/components/schemas/DiagnosisWindow'}
            unsure: {type: string, description: 'Why the samples since then could not tell, if they could not.'}
            confirmed:
              type: boolean
              description: Whether a fault has lasted long enough to raise an alert, which still stands.
            latest:
              $ref: '#/components/schemas/Assessment'
              description: That of the newest window, if it is not the one in `assessment`.
            travel: {$ref: '#/components/schemas/Travel'}
            behaviour: {$ref: '#/components/schemas/DamperBehaviour'}
    DiagnosisWindow:
      description: The samples behind a diagnosis.
      type: object
      required: [from, to, whole, revision]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        whole: {type: boolean, description: Whether they are as long as the zone's window.}
        revision: {type: integer, description: How many pieces of work on the zone's dampers came before them.}
