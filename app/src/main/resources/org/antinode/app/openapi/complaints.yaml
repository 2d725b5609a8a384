tags:
  - name: complaints
    description: Complaints of vibration, their answers, and the links by which occupants make them.

paths:
  /api/v1/sites/{site}/complaints:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listComplaints
      tags: [complaints]
      x-role: viewer
      summary: List complaints with their answers
      parameters:
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Newest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/AnsweredComplaint'}}
    post:
      operationId: enterComplaint
      tags: [complaints]
      x-role: operator
      summary: Enter a complaint
      description: It waits some seconds for the answer.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ComplaintRequest'}
      responses:
        '201':
          description: The complaint.
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AnsweredComplaint'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AnsweredComplaint'}
  /api/v1/sites/{site}/complaints/{id}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: getComplaint
      tags: [complaints]
      x-role: viewer
      summary: Read a complaint with its answer
      responses:
        '200':
          description: The complaint.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AnsweredComplaint'}
  /api/v1/sites/{site}/complaints/{id}/captures:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: listComplaintCaptures
      tags: [complaints]
      x-role: viewer
      summary: List the waveforms kept around a complaint
      responses:
        '200':
          description: Empty if there were no samples.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Capture'}}
  /api/v1/sites/{site}/zones/{zone}/occupant-link:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/zoneInPath'
    get:
      operationId: getOccupantLink
      tags: [complaints]
      x-role: operator
      summary: Read the link by which a zone's occupants report
      responses:
        '200':
          description: The link in force.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/OccupantLink'}
        '204':
          description: None has been made.
    post:
      operationId: renewOccupantLink
      tags: [complaints]
      x-role: operator
      summary: Make a link, and end any earlier one
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Note'}
      responses:
        '201':
          description: The new link.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/OccupantLink'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/OccupantLink'}
  /api/v1/sites/{site}/zones/{zone}/occupant-link/qr.svg:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/zoneInPath'
    get:
      operationId: getOccupantCode
      tags: [complaints]
      x-role: operator
      summary: Draw the link as a QR code
      responses:
        '200':
          description: The code.
          content:
            image/svg+xml:
              schema: {type: string}
  /api/v1/sites/{site}/feedback/{code}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/codeInPath'
    post:
      operationId: reportVibration
      tags: [complaints]
      x-role: anyone
      summary: Report vibration as an occupant
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/OccupantReport'}
      responses:
        '202':
          description: Kafka has the report. Nothing is told of the building.
        '429': {$ref: '#/components/responses/TooManyRequests'}

components:
  schemas:
    ComplaintRequest:
      description: A complaint as an operator enters it.
      type: object
      additionalProperties: false
      properties:
        zone: {type: string, description: It may be left out only if the site has one zone.}
        time:
          type: string
          format: date-time
          description: When the vibration was felt, from 1990 on. Now, if it is left out.
        note: {type: string, maxLength: 2000}
        contact: {type: string, maxLength: 200}
    OccupantReport:
      description: A complaint as an occupant makes it.
      type: object
      additionalProperties: false
      properties:
        minutesAgo: {type: number, format: double, minimum: 0, maximum: 1440, default: 0}
        note: {type: string, maxLength: 2000}
        contact: {type: string, maxLength: 200}
    OccupantLink:
      description: The address of a zone's form. Its last part is the `code` that reports are sent with.
      type: object
      required: [zone, url, createdAt]
      properties:
        zone: {type: string}
        url: {type: string}
        createdAt: {type: string, format: date-time}
    Complaint:
      description: Someone felt vibration at `time`.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [reportedAt]
          properties:
            reportedAt: {type: string, format: date-time}
            by: {type: string, description: The operator who entered it; absent if an occupant did.}
            note: {type: string}
            contact: {type: string, description: How to reach the occupant. Viewers do not get it.}
    AnsweredComplaint:
      description: A complaint with its answer.
      allOf:
        - $ref: '#/components/schemas/Complaint'
        - type: object
          properties:
            answer:
              $ref: '#/components/schemas/ComplaintAnswer'
              description: Absent for the few seconds that it takes.
    ComplaintAnswer:
      description: What was measured around a complaint, whose `id` and `time` it has.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [answeredAt, from, to, coverage, verdict, summary, findings, dampers]
          properties:
            answeredAt: {type: string, format: date-time}
            from: {type: string, format: date-time}
            to: {type: string, format: date-time}
            coverage:
              type: number
              format: double
              description: The fraction of that time for which comfort was judged.
            verdict: {type: string, enum: [over-limit, within-limit, not-measured]}
            summary: {type: string, description: The answer in a sentence.}
            findings: {type: array, items: {$ref: '#/components/schemas/ComplaintFinding'}}
            level: {$ref: '#/components/schemas/ComplaintLevel'}
            cause: {$ref: '#/components/schemas/Cause'}
            dampers: {type: array, items: {$ref: '#/components/schemas/DamperThen'}}
    ComplaintFinding:
      description: A part of an answer, in plain words.
      type: object
      required: [topic, words]
      properties:
        topic: {type: string, enum: [level, source, resonance, damper, doubt]}
        words: {type: string}
    ComplaintLevel:
      description: The worst minute, of the sensor that was nearest to the limit or furthest past it.
      type: object
      required: [sensor, minute, criterion, reading, limit, peak, mtvv, responseFactor]
      properties:
        sensor: {type: string}
        minute: {type: string, format: date-time}
        criterion: {type: string}
        measure: {$ref: '#/components/schemas/Measure', description: Absent if the zone's limit has since been changed.}
        reading: {type: number, format: double, description: In the measure's unit.}
        limit: {type: number, format: double, description: In the measure's unit.}
        peak: {type: number, format: double, description: In m/s².}
        mtvv: {type: number, format: double, description: In m/s².}
        responseFactor: {type: number, format: double}
    Cause:
      description: What most likely caused the strongest vibration.
      type: object
      required: [source, reason, from, to]
      properties:
        source: {type: string, enum: [walking, rhythmic, machinery, impact, nothing, unknown]}
        reason: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        pace: {type: number, format: double, description: 'The rate of steps or beats, in Hz.'}
        frequency: {type: number, format: double, description: 'Where most of the response was, in Hz.'}
        resonant: {type: boolean, description: Absent if that cannot be told.}
        mode:
          type: number
          format: double
          description: The frequency of the mode that was nearest to being driven, in Hz.
        harmonic: {type: integer, description: The multiple of the pace that was nearest to it.}
    DamperThen:
      description: A damper as it was diagnosed nearest to the time.
      type: object
      required: [id, name, state]
      properties:
        id: {type: string}
        name: {type: string}
        state: {$ref: '#/components/schemas/DamperState'}
        fault: {$ref: '#/components/schemas/AssessmentCause'}
        judgedAt: {type: string, format: date-time}
        effectiveness: {type: number, format: double, description: As a fraction.}
