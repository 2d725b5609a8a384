tags:
  - name: history
    description: 'Any period of up to ten years: its verdicts, a report, and spreadsheets.'

paths:
  /api/v1/sites/{site}/history:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: getHistory
      tags: [history]
      x-role: viewer
      summary: Read a zone's verdicts, series and events over a period
      parameters:
        - $ref: '#/components/parameters/zoneOrFirst'
        - $ref: '#/components/parameters/periodFrom'
        - $ref: '#/components/parameters/periodTo'
      responses:
        '200':
          description: The zone's history.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/History'}
  /api/v1/sites/{site}/report:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: getReport
      tags: [history]
      x-role: viewer
      summary: Read how the whole site performed over a period
      parameters:
        - $ref: '#/components/parameters/periodFrom'
        - $ref: '#/components/parameters/periodTo'
      responses:
        '200':
          description: The report.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PerformanceReport'}
  /api/v1/sites/{site}/export/{table}.csv:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/tableInPath'
    get:
      operationId: exportTable
      tags: [history]
      x-role: viewer
      summary: Download a period as a spreadsheet
      description: In SI units, with at most 100,000 rows.
      parameters:
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/periodFrom'
        - $ref: '#/components/parameters/periodTo'
        - name: step
          in: query
          description: The length of a row of levels, modes or dampers. By default, the finest that fits.
          schema: {$ref: '#/components/schemas/Step'}
      responses:
        '200':
          description: The table, with each column's unit in its heading.
          content:
            text/csv:
              schema: {type: string}

components:
  parameters:
    zoneOrFirst:
      name: zone
      in: query
      description: A zone's id. By default, the site's first.
      schema: {type: string}
    periodFrom:
      name: from
      in: query
      description: >-
        A date such as 2026-01-31 or a time such as 2026-01-31T09:00, at the site unless it has an offset. By default a
        year before the end, or the site's first record if that is later.
      schema: {type: string}
    periodTo:
      name: to
      in: query
      description: Written as `from` is. A date is included. By default, now.
      schema: {type: string}
  schemas:
    Step:
      description: A length of time by the site's clock. Weeks begin on Monday.
      type: string
      enum: [minute, ten-minutes, hour, six-hours, day, week, month]
    Outcome:
      description: >-
        What the records show of a requirement. With `too-little-data` nothing wrong was seen, but that is no pass.
      type: string
      enum: [not-met, no-data, too-little-data, met]
    History:
      description: A zone over a period.
      type: object
      required: [from, to, zones, zone, log]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        zones: {type: array, items: {$ref: '#/components/schemas/Named'}, description: All of the site's.}
        zone: {$ref: '#/components/schemas/ZoneHistory'}
        log: {$ref: '#/components/schemas/EventLog'}
    PerformanceReport:
      description: How a site performed over a period.
      type: object
      required: [site, name, timezone, simulated, from, to, madeAt, outcome, summary, coverage, zones, log]
      properties:
        site: {type: string}
        name: {type: string}
        timezone: {type: string}
        simulated: {type: boolean}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        madeAt: {type: string, format: date-time}
        outcome:
          $ref: '#/components/schemas/Outcome'
          description: The gravest among its zones' comfort and its dampers.
        summary: {type: string}
        coverage:
          type: number
          format: double
          description: The fraction of the period for which comfort was judged, as a mean over the zones.
        zones: {type: array, items: {$ref: '#/components/schemas/ZoneHistory'}}
        log: {$ref: '#/components/schemas/EventLog'}
    ZoneHistory:
      description: Series are in time order, and leave out the steps without data.
      type: object
      required: [id, name, step, comfort, levels, doses, modes, tracksLeftOut, dampers]
      properties:
        id: {type: string}
        name: {type: string}
        step: {$ref: '#/components/schemas/Step'}
        comfort: {$ref: '#/components/schemas/ComfortVerdict'}
        levels: {type: array, items: {$ref: '#/components/schemas/LevelPoint'}}
        doses: {type: array, items: {$ref: '#/components/schemas/DosePoint'}}
        modes: {type: array, items: {$ref: '#/components/schemas/ModeTrend'}}
        tracksLeftOut: {type: integer, description: 'How many modes, seen less often than these, are not among them.'}
        dampers: {type: array, items: {$ref: '#/components/schemas/DamperTrend'}}
    Reading:
      description: >-
        A criterion's measure beside the limit then in force, both in the measure's unit. That may not be the present
        criterion's measure: see `earlierCriterionUntil` in `ComfortVerdict`.
      type: object
      required: [value, limit]
      properties:
        value: {type: number, format: double}
        limit: {type: number, format: double}
    Hours:
      description: The hours that a limit is for. A day is from 07:00 to 23:00.
      type: string
      enum: [all, day, night]
    ComfortVerdict:
      description: A zone against its criterion. Each minute was judged by the limit then in force.
      type: object
      required: [criterion, outcome, words, coverage, secondsOver, rows, limits, exact]
      properties:
        criterion: {$ref: '#/components/schemas/Criterion', description: The one that the site file names now.}
        outcome: {$ref: '#/components/schemas/Outcome'}
        words: {type: string}
        coverage:
          type: number
          format: double
          description: The fraction of the period that was judged, as a mean over the sensors.
        secondsOver: {type: number, format: double, description: At the sensor that was over the limit for longest.}
        rows: {type: array, items: {$ref: '#/components/schemas/SensorVerdict'}}
        limits:
          type: array
          items: {$ref: '#/components/schemas/LimitSpell'}
          description: Those that were in force, if they were not simply the criterion's.
        exact:
          type: boolean
          description: False if the period's ends lie in pruned records, so that some time outside it is counted.
        earlierCriterionUntil:
          type: string
          format: date-time
          description: >-
            The end, to the nearest day or night, of the readings whose limit is not the criterion's. Absent if the
            period shows none. Their measure is not recorded, so of a step, row or spell that begins before this
            time, use only the reading over its limit.
    SensorVerdict:
      description: One sensor against one limit.
      type: object
      required: [sensor, hours, outcome, coverage, secondsOver, periodsOver]
      properties:
        sensor: {type: string}
        hours: {$ref: '#/components/schemas/Hours'}
        outcome: {$ref: '#/components/schemas/Outcome'}
        coverage: {type: number, format: double, description: As a fraction.}
        worst: {$ref: '#/components/schemas/Reading'}
        worstOn: {type: string, format: date, description: When the day or night of the worst reading began.}
        secondsOver: {type: number, format: double}
        periodsOver: {type: integer, description: How many days and nights had a reading over the limit.}
        lateral:
          $ref: '#/components/schemas/LateralCriterion'
          description: The lateral criterion that judges it today, in place of the zone's own.
    LimitSpell:
      description: A time in which one limit was in force, to the nearest day or night.
      type: object
      required: [hours, from, to, limit, highest]
      properties:
        hours: {$ref: '#/components/schemas/Hours'}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        limit: {type: number, format: double, description: In the unit of the measure then in force.}
        highest: {type: number, format: double, description: Its highest reading.}
    LevelPoint:
      description: A zone's levels over one step. Each figure is the highest among its sensors.
      type: object
      required: [from, to, coverage, secondsOver, weightedRms, peak, exact]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        coverage:
          type: number
          format: double
          description: The fraction that was measured, as a mean over the sensors.
        worst: {$ref: '#/components/schemas/Reading'}
        secondsOver: {type: number, format: double}
        weightedRms: {type: number, format: double, description: In m/s².}
        peak: {type: number, format: double, description: In m/s².}
        exact: {type: boolean, description: 'False if finer records are gone, so that it is wider than a step.'}
    DosePoint:
      description: The dose of one whole day or night.
      type: object
      required: [from, to, night, sensor, dose, coverage]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        night: {type: boolean}
        sensor: {type: string}
        dose: {type: number, format: double, description: In m/s^1.75.}
        coverage:
          type: number
          format: double
          description: The fraction that was measured. The dose of the rest is missing from it.
    Spread:
      description: The values of one quantity over a period, in its unit. Each analysis counts equally.
      type: object
      required: [count, mean, min, max, variance]
      properties:
        count: {type: integer, format: int64}
        mean: {type: number, format: double}
        min: {type: number, format: double}
        max: {type: number, format: double}
        variance: {type: number, format: double, description: 'About the mean, divided by `count`.'}
    ModeTrend:
      description: One tracked mode, as a whole and step by step.
      type: object
      required: [track, frequency, points]
      properties:
        track: {type: string}
        frequency: {$ref: '#/components/schemas/Spread', description: In Hz.}
        damping: {$ref: '#/components/schemas/Spread', description: As a fraction of critical.}
        points: {type: array, items: {$ref: '#/components/schemas/ModePoint'}}
    ModePoint:
      description: A mode over one step.
      type: object
      required: [from, to, frequency]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        frequency: {$ref: '#/components/schemas/Spread', description: In Hz.}
        damping: {$ref: '#/components/schemas/Spread', description: As a fraction of critical.}
    DamperTrend:
      description: A damper over a period.
      type: object
      required: [id, name, threshold, outcome, words, coverage, states, points]
      properties:
        id: {type: string}
        name: {type: string}
        threshold:
          type: number
          format: double
          description: The effectiveness below which it is at fault, as a fraction.
        outcome: {$ref: '#/components/schemas/Outcome'}
        words: {type: string}
        coverage: {type: number, format: double, description: The fraction of the period in which its state was known.}
        states:
          type: array
          items: {$ref: '#/components/schemas/TimeInState'}
          description: Time without a diagnosis counts as unknown.
        last: {$ref: '#/components/schemas/DamperRecord'}
        points: {type: array, items: {$ref: '#/components/schemas/DamperPoint'}}
        peakStroke: {type: number, format: double, description: 'The greatest travel of its mass in the period, in m.'}
        maxStroke: {type: number, format: double, description: 'The site file''s limit, in m.'}
    TimeInState:
      description: How long a damper was in one state, by its assessment. A fault has the state that is nearest to its cause.
      type: object
      required: [state, words, seconds]
      properties:
        state: {$ref: '#/components/schemas/DamperState'}
        words: {type: string}
        seconds: {type: number, format: double}
        cause: {$ref: '#/components/schemas/AssessmentCause'}
    DamperPoint:
      description: A damper over one step.
      type: object
      required: [from, to]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        effectiveness: {$ref: '#/components/schemas/Spread', description: As a fraction.}
        effectiveDamping: {$ref: '#/components/schemas/Spread', description: As a fraction of critical.}
        frequency: {$ref: '#/components/schemas/Spread', description: In Hz.}
        damping: {$ref: '#/components/schemas/Spread', description: As a fraction of critical.}
        peakStroke: {type: number, format: double, description: 'The greatest travel of its mass, in m.'}
    EventLog:
      description: The events of a period. Each kind is cut on its own, so that none crowds out another.
      type: object
      required: [events, tallies]
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/PastEvent'}, description: In time order.}
        tallies:
          type: array
          items: {$ref: '#/components/schemas/EventTally'}
          description: One for each kind that occurred.
    PastEventKind:
      description: A `retune` is advice that was carried out, and `advice` is what was not.
      type: string
      enum: [retune, advice, damper-alert, structure-alert, comfort-alert, sensor-alert, complaint, maintenance]
    PastEvent:
      description: Something that happened at a site.
      type: object
      required: [kind, id, zone, time, title, summary]
      properties:
        kind: {$ref: '#/components/schemas/PastEventKind'}
        id: {type: string}
        zone: {type: string, description: Empty if it was about the whole site.}
        time: {type: string, format: date-time}
        until: {type: string, format: date-time, description: 'When it ended, if it lasted and has ended.'}
        title: {type: string}
        summary: {type: string}
        by: {type: string, description: 'Who acknowledged, entered, decided or planned it.'}
        at: {type: string, format: date-time, description: When they did.}
        note: {type: string}
        outcome: {type: string, description: 'How advice turned out, or what a complaint was answered.'}
    EventTally:
      description: How many events of a kind there were.
      type: object
      required: [kind, words, count, more, listed]
      properties:
        kind: {$ref: '#/components/schemas/PastEventKind'}
        words: {type: string}
        count: {type: integer}
        more: {type: boolean, description: 'Whether there were more than `count`, which are then the newest.'}
        listed: {type: integer}
        cut: {type: string, description: 'What was left out, in a sentence.'}
