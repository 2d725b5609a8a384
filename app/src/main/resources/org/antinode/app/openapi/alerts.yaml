tags:
  - name: alerts
    description: Alerts, their kept waveforms, maintenance windows and the audit trail.

paths:
  /api/v1/sites/{site}/alerts:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listAlerts
      tags: [alerts]
      x-role: viewer
      summary: List alerts
      parameters:
        - $ref: '#/components/parameters/zone'
        - name: kind
          in: query
          description: Only alerts of this kind.
          schema: {$ref: '#/components/schemas/AlertKind'}
        - name: state
          in: query
          description: Only alerts in this state. `standing` is raised or acknowledged.
          schema: {type: string, enum: [raised, acknowledged, cleared, standing]}
        - name: limit
          in: query
          description: The most to give.
          schema: {type: integer, minimum: 1, maximum: 10000, default: 500}
      responses:
        '200':
          description: Those that stand, then the rest, each newest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Alert'}}
  /api/v1/sites/{site}/alerts/{id}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: getAlert
      tags: [alerts]
      x-role: viewer
      summary: Read an alert
      responses:
        '200':
          description: The alert.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Alert'}
  /api/v1/sites/{site}/alerts/{id}/acknowledge:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    post:
      operationId: acknowledgeAlert
      tags: [alerts]
      x-role: operator
      summary: Say that an alert has been seen
      description: A cleared alert can be acknowledged too.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Note'}
      responses:
        '200':
          description: The alert as it now is.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Alert'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Alert'}
  /api/v1/sites/{site}/alerts/{id}/snooze:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    post:
      operationId: snoozeAlert
      tags: [alerts]
      x-role: operator
      summary: Hold back news of an alert for a while
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SnoozeRequest'}
      responses:
        '200':
          description: The alert as it now is.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Alert'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Alert'}
        '409':
          description: The alert has cleared.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
  /api/v1/sites/{site}/alerts/{id}/captures:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: listAlertCaptures
      tags: [alerts]
      x-role: viewer
      summary: List the waveforms kept around an alert
      responses:
        '200':
          description: Its onset, and its worst moment.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Capture'}}
  /api/v1/sites/{site}/captures/{id}/sensors/{sensor}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: getCapturedWaveform
      tags: [alerts]
      x-role: viewer
      summary: Read one sensor's kept samples
      responses:
        '200':
          description: In time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Waveform'}}
  /api/v1/sites/{site}/captures/{id}/sensors/{sensor}/csv:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: downloadCapturedWaveform
      tags: [alerts]
      x-role: viewer
      summary: Download one sensor's kept samples
      responses:
        '200':
          description: Times and m/s², as `antinode analyze` reads them.
          content:
            text/csv:
              schema: {type: string}
  /api/v1/sites/{site}/maintenance:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listMaintenance
      tags: [alerts]
      x-role: viewer
      summary: List maintenance windows
      responses:
        '200':
          description: Those still to end, and those of the last 30 days.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Maintenance'}}
    post:
      operationId: planMaintenance
      tags: [alerts]
      x-role: operator
      summary: Plan a time in which nobody is notified
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/MaintenanceRequest'}
      responses:
        '201':
          description: The window.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Maintenance'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Maintenance'}
  /api/v1/sites/{site}/maintenance/{id}/end:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    post:
      operationId: endMaintenance
      tags: [alerts]
      x-role: operator
      summary: End a window now, or call it off
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Note'}
      responses:
        '200':
          description: The window as it now is.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Maintenance'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Maintenance'}
  /api/v1/sites/{site}/audit:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listAudit
      tags: [alerts]
      x-role: operator
      summary: Read who did what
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
              schema: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}

components:
  schemas:
    AlertKind:
      description: What an alert is about.
      type: string
      enum: [comfort, damper, structure, sensor]
    Severity:
      description: From the least grave to the most.
      type: string
      enum: [notice, warning, critical]
    Alert:
      description: Something that an operator should know of.
      type: object
      required: [id, site, zone, kind, state, severity, subject, raisedAt, updatedAt, summary]
      properties:
        id: {type: string}
        site: {type: string}
        zone: {type: string}
        kind: {$ref: '#/components/schemas/AlertKind'}
        state:
          type: string
          enum: [raised, acknowledged, cleared]
          description: An acknowledged alert still stands, and is raised again if it becomes graver.
        severity: {$ref: '#/components/schemas/Severity'}
        subject: {type: string, description: 'The sensor, damper or mode that it is about.'}
        raisedAt: {type: string, format: date-time, description: When the trouble began.}
        updatedAt: {type: string, format: date-time, description: 'When it was last seen, or ended.'}
        clearedAt: {type: string, format: date-time}
        summary: {type: string}
        evidence: {$ref: '#/components/schemas/Evidence'}
        handling: {$ref: '#/components/schemas/Handling'}
    Evidence:
      description: The worst value of a measure, beside the limit that it broke.
      type: object
      required: [rule, measure, value, limit]
      properties:
        rule: {type: string, description: Where the limit comes from.}
        measure:
          type: string
          description: The name of a comfort measure, or else `effectiveness` as a fraction, `frequency` in Hz or `stroke` in m.
        value: {type: number, format: double, description: In the measure's SI unit.}
        limit: {type: number, format: double, description: 'In the same unit. For a frequency, its baseline.'}
    Handling:
      description: What people have done about an alert.
      type: object
      properties:
        acknowledged:
          $ref: '#/components/schemas/Acknowledgement'
          description: The latest, even if the alert has since become graver.
        snoozed: {$ref: '#/components/schemas/Snooze', description: The one in force.}
        maintenance:
          $ref: '#/components/schemas/Maintenance'
          description: The window that holds it back, or in which it came and went.
    LogbookEntry:
      description: What all entries of a site's logbook have.
      type: object
      required: [type, site, zone, id, time]
      properties:
        type: {type: string, description: 'The kind of entry, such as `audit`.'}
        site: {type: string}
        zone: {type: string, description: Empty if it is about the whole site.}
        id: {type: string}
        time: {type: string, format: date-time}
    Acknowledgement:
      description: A person has seen an alert. Its `id` and `time` are the alert's id and `raisedAt`.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [at, by, severity]
          properties:
            at: {type: string, format: date-time}
            by: {type: string}
            severity: {$ref: '#/components/schemas/Severity', description: The alert's at that moment.}
            note: {type: string}
    Snooze:
      description: A person wants no news of an alert. Its `id` and `time` are the alert's id and `raisedAt`.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [until, by, severity]
          properties:
            until: {type: string, format: date-time}
            by: {type: string}
            severity:
              $ref: '#/components/schemas/Severity'
              description: The alert's at that moment. If it becomes graver, the snooze is over.
    SnoozeRequest:
      description: How long to hold news back.
      type: object
      additionalProperties: false
      required: [minutes]
      properties:
        minutes: {type: number, format: double, minimum: 0, maximum: 43200, description: 0 ends a snooze.}
        note: {type: string, maxLength: 2000}
    Maintenance:
      description: A time in which alerts are recorded, but nobody is notified. Its `time` is its planned end.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [from, until, kinds, by]
          properties:
            from: {type: string, format: date-time}
            until:
              type: string
              format: date-time
              description: Its real end, which is earlier if it was called off.
            kinds: {type: array, items: {$ref: '#/components/schemas/AlertKind'}}
            by: {type: string}
            note: {type: string}
    MaintenanceRequest:
      description: A window lasts 90 days at most, and begins within a year.
      type: object
      additionalProperties: false
      required: [until]
      properties:
        zone: {type: string, description: The whole site if it is left out.}
        from: {type: string, format: date-time, description: 'Now, if it is left out or past.'}
        until: {type: string, format: date-time}
        kinds:
          type: array
          items: {$ref: '#/components/schemas/AlertKind'}
          minItems: 1
          description: Every kind if it is left out.
        note: {type: string, maxLength: 2000}
    Capture:
      description: A zone's raw samples around an alert or a complaint.
      type: object
      required: [id, moment, from, to, sensors]
      properties:
        id: {type: string}
        moment: {type: string, enum: [onset, worst]}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        sensors: {type: array, items: {type: string}}
    AuditEntry:
      description: Who did what.
      allOf:
        - $ref: '#/components/schemas/LogbookEntry'
        - type: object
          required: [by, action, subject, summary]
          properties:
            by: {type: string, description: 'A user''s name, or `token:` and a token''s.'}
            action: {type: string, description: Such as `alert.acknowledge` or `advice.apply`.}
            subject: {type: string, description: The id of what it was done to.}
            summary: {type: string}
            note: {type: string}
