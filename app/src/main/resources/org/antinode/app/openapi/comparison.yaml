# A zone before and after.

paths:
  /api/v1/sites/{site}/history/comparison:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: comparePeriods
      tags: [history]
      x-role: viewer
      summary: Compare two periods of a zone
      description: Give either `before` and `after`, or `around`.
      parameters:
        - $ref: '#/components/parameters/zoneOrFirst'
        - name: before
          in: query
          description: Two dates or times with a slash between them, such as 2026-01-01/2026-01-31.
          schema: {type: string}
        - name: after
          in: query
          description: Written as `before` is.
          schema: {type: string}
        - name: around
          in: query
          description: The time of some work. Up to six weeks on each side of it are compared.
          schema: {type: string}
      responses:
        '200':
          description: What changed.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comparison'}

components:
  schemas:
    Comparison:
      description: A zone before and after.
      type: object
      required: [zone, before, after, findings, figures]
      properties:
        zone: {type: string}
        sensor: {type: string, description: The one whose levels are compared.}
        before: {$ref: '#/components/schemas/Occupancy'}
        after: {$ref: '#/components/schemas/Occupancy'}
        findings:
          type: array
          items: {$ref: '#/components/schemas/ComparisonFinding'}
          description: The answer in plain words.
        figures: {type: array, items: {$ref: '#/components/schemas/ComparedFigure'}}
    Occupancy:
      description: How a zone was used in a period, as far as vibration shows it.
      type: object
      required: [from, to, coverage, busy, night, weekend, exact]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        coverage:
          type: number
          format: double
          description: The fraction of the period that was measured. The other fractions are of that time.
        busy:
          type: number
          format: double
          description: The fraction with an RMS over twice the period's own quiet level.
        night: {type: number, format: double}
        weekend: {type: number, format: double}
        exact: {type: boolean, description: False if the records have been pruned too far to show busy hours.}
    Change:
      description: With `not-comparable` the zone's use or its limit differed, so a difference would prove nothing.
      type: string
      enum: [better, worse, higher, lower, within-scatter, too-little-data, not-comparable]
    ComparisonFinding:
      description: A part of the answer.
      type: object
      required: [change, words]
      properties:
        change: {$ref: '#/components/schemas/Change'}
        words: {type: string}
    ComparedFigure:
      description: One quantity in both periods, in its SI unit. Shares and damping are fractions.
      type: object
      required: [quantity, subject, each, change]
      properties:
        quantity:
          type: string
          description: >-
            `highest-share-of-limit`, a fraction, takes the place of `highest-reading` if an earlier criterion judged
            any of the readings.
          enum:
            - highest-reading
            - highest-share-of-limit
            - weighted-rms
            - share-over-limit
            - effectiveness
            - effective-damping
            - damper-frequency
            - mode-frequency
            - mode-damping
        subject: {type: string, description: 'The sensor, damper or mode.'}
        each: {$ref: '#/components/schemas/Step', description: The time that each of its values stands for.}
        change: {$ref: '#/components/schemas/Change'}
        before: {$ref: '#/components/schemas/RunOfValues'}
        after: {$ref: '#/components/schemas/RunOfValues'}
        margin:
          type: number
          format: double
          description: The least difference of the means that counts; absent if there are too few values.
    RunOfValues:
      description: A quantity's values in one period, such as its daily means.
      type: object
      required: [count, mean, sd, independent]
      properties:
        count: {type: integer}
        mean: {type: number, format: double}
        sd: {type: number, format: double, description: 'Their scatter, with n − 1.'}
        independent:
          type: number
          format: double
          description: How many independent values they are worth, given the correlation of neighbours.
