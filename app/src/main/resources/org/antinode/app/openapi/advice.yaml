tags:
  - name: advice
    description: Advice on retuning dampers, and what people do with it.

paths:
  /api/v1/sites/{site}/recommendations:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listRecommendations
      tags: [advice]
      x-role: viewer
      summary: List advice
      parameters:
        - $ref: '#/components/parameters/zone'
        - name: state
          in: query
          description: Only advice in this state.
          schema: {$ref: '#/components/schemas/RecommendationState'}
        - name: limit
          in: query
          description: The most to give.
          schema: {type: integer, minimum: 1, maximum: 10000, default: 100}
      responses:
        '200':
          description: What is open, then the rest.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Recommendation'}}
  /api/v1/sites/{site}/recommendations/{id}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: getRecommendation
      tags: [advice]
      x-role: viewer
      summary: Read one piece of advice
      responses:
        '200':
          description: The advice.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Recommendation'}
  /api/v1/sites/{site}/recommendations/{id}/apply:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    post:
      operationId: applyRecommendation
      tags: [advice]
      x-role: operator
      summary: Record that the work is done
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/WorkDone'}
      responses:
        '200':
          description: The tuner has acted on it.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Recommendation'}
        '202': {$ref: '#/components/responses/DecisionWaits'}
        '409':
          description: The advice is no longer proposed, or other amounts cannot be judged yet.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
  /api/v1/sites/{site}/recommendations/{id}/dismiss:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    post:
      operationId: dismissRecommendation
      tags: [advice]
      x-role: operator
      summary: Decline advice
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Note'}
      responses:
        '200':
          description: The tuner has acted on it.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Recommendation'}
        '202': {$ref: '#/components/responses/DecisionWaits'}
        '409':
          description: The advice is no longer proposed.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
  /api/v1/sites/{site}/dampers/{damper}/what-if:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/damperInPath'
    get:
      operationId: whatIf
      tags: [advice]
      x-role: viewer
      summary: Ask what a change to a damper would give
      description: Amounts are signed, and negative to remove.
      parameters:
        - name: plates
          in: query
          description: How many plates to add.
          schema: {type: integer}
        - name: dashpot
          in: query
          description: In N·s/m.
          schema: {type: number, format: double}
        - name: length
          in: query
          description: In m.
          schema: {type: number, format: double}
        - name: tipMass
          in: query
          description: In kg.
          schema: {type: number, format: double}
        - name: depth
          in: query
          description: Of the water in a tank, in m.
          schema: {type: number, format: double}
      responses:
        '200':
          description: The change, and what follows.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Guidance'}
        '409':
          description: The damper has not been measured since the last work, or its mode is not known well enough.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}

components:
  responses:
    DecisionWaits:
      description: Kafka has the decision, but the tuner is busy. The body is the advice as it was.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Recommendation'}
  schemas:
    WorkDone:
      description: Give amounts only if they differ from the advice. They are signed, and those left out are then 0.
      type: object
      additionalProperties: false
      properties:
        note: {type: string, maxLength: 2000}
        plates: {type: integer}
        dashpot: {type: number, format: double, description: In N·s/m.}
        length: {type: number, format: double, description: In m.}
        tipMass: {type: number, format: double, description: In kg.}
        depth: {type: number, format: double, description: 'Of the water in a tank, in m.'}
    RecommendationState:
      description: >-
        Applied advice awaits the measurements that verify it. Advice is withdrawn if its fault goes away by itself.
      type: string
      enum: [proposed, applied, verified, not-verified, dismissed, superseded, withdrawn]
    Recommendation:
      description: Advice for one damper, and what became of it.
      allOf:
        - $ref: '#/components/schemas/Guidance'
        - type: object
          required: [id, site, zone, damper, state, proposedAt]
          properties:
            id: {type: string}
            site: {type: string}
            zone: {type: string}
            damper: {type: string}
            state: {$ref: '#/components/schemas/RecommendationState'}
            proposedAt: {type: string, format: date-time, description: The end of the samples that it rests on.}
            decidedAt: {type: string, format: date-time, description: When a person applied or dismissed it.}
            decidedBy: {type: string}
            note: {type: string}
            outcome: {type: string, description: 'How it ended, in plain words.'}
    Guidance:
      description: What to do to one damper. The figures are absent where the work is not an adjustment.
      type: object
      required: [kind, summary]
      properties:
        kind:
          type: string
          enum: [retune, inspect, rebuild]
          description: '`inspect` if something is broken; `rebuild` if no adjustment reaches the tuning.'
        summary: {type: string, description: 'The work order, in words.'}
        plates: {type: integer, description: How many to add; negative to remove.}
        dashpot: {type: number, format: double, description: 'What to add, in N·s/m.'}
        length: {type: number, format: double, description: 'What to add, in m.'}
        tipMass: {type: number, format: double, description: 'What to add, in kg.'}
        depth: {type: number, format: double, description: 'The water to add to a tank, in m.'}
        reduction:
          type: number
          format: double
          description: The share by which the RMS response should fall; negative if it would rise. An inspection may have it too.
        cause:
          $ref: '#/components/schemas/AssessmentCause'
          description: The fault that an inspection is to look for.
        mass: {type: number, format: double, description: 'The damper''s afterwards, in kg.'}
        frequency: {type: number, format: double, description: 'The damper''s afterwards, in Hz.'}
        damping: {type: number, format: double, description: 'The damper''s afterwards, as a fraction of critical.'}
        effectiveDamping:
          type: number
          format: double
          description: The structure's afterwards, with the zone's other advice carried out too.
        basis: {$ref: '#/components/schemas/Basis'}
    Basis:
      description: The engineer's figures behind a change. Damping is a fraction of critical.
      type: object
      required: [before, effectiveBefore, gainSd, effectiveIdeal, fallsShort]
      properties:
        before: {$ref: '#/components/schemas/Tuning'}
        effectiveBefore: {type: number, format: double, description: The structure's effective damping now.}
        gainSd: {type: number, format: double, description: The standard deviation of the gain in effective damping.}
        effectiveIdeal: {type: number, format: double, description: What any tuning of this mass could give at best.}
        fallsShort: {type: boolean, description: Whether the damper would still be below the zone's threshold.}
        curves:
          $ref: '#/components/schemas/ResponseCurves'
          description: Left out of the `zone` events of a whole site.
    Tuning:
      description: A damper as it was measured, carried to its design level and temperature.
      type: object
      required: [mass, frequency, damping]
      properties:
        mass: {type: number, format: double, description: In kg.}
        frequency: {type: number, format: double, description: In Hz.}
        damping: {type: number, format: double, description: As a fraction of critical.}
    ResponseCurves:
      description: The acceleration beneath the damper for a force of 1 N there, in m/s².
      type: object
      required: [frequencies, withoutDampers, before, after]
      properties:
        frequencies: {type: array, items: {type: number, format: double}, description: In Hz.}
        withoutDampers: {type: array, items: {type: number, format: double}}
        before: {type: array, items: {type: number, format: double}}
        after: {type: array, items: {type: number, format: double}}
