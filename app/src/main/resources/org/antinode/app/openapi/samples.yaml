tags:
  - name: samples
    description: Sending samples, as JSON or as InfluxDB's line protocol.

paths:
  /api/v1/sites/{site}/samples:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    post:
      operationId: sendSamples
      tags: [samples]
      x-role: device
      summary: Send blocks or single samples
      description: >-
        Values are in the unit that the site file gives the sensor, with or without gravity. Sending anything again is
        harmless. A request holds at most 16 MB, after any gzip, and 10,000 blocks or 100,000 items.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items: {oneOf: [{$ref: '#/components/schemas/SampleBlock'}, {$ref: '#/components/schemas/SingleSample'}]}
      responses:
        '202':
          description: Kafka has it all.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Receipt'}
        '413':
          description: The request is over a limit, and nothing was taken.
          content:
            application/problem+json:
              schema: {anyOf: [{$ref: '#/components/schemas/Shortfall'}, {$ref: '#/components/schemas/Problem'}]}
        '415':
          description: Its type or encoding is not known, and nothing was taken.
          content:
            application/problem+json:
              schema: {anyOf: [{$ref: '#/components/schemas/Shortfall'}, {$ref: '#/components/schemas/Problem'}]}
        '422':
          description: Some items were refused, and the others were taken.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Shortfall'}
        '429':
          description: The site is over its rate, and nothing was taken.
          headers:
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Shortfall'}
        '503':
          description: Kafka did not acknowledge, or the server has too much in hand. Send it all again.
          headers:
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Shortfall'}
  /api/v1/sites/{site}/write:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    post:
      operationId: writeLinesV1
      tags: [samples]
      x-role: device
      summary: Send line protocol as to InfluxDB 1
      description: The database and any other parameters are ignored. At most 250,000 lines and 16 MB, after any gzip.
      parameters:
        - $ref: '#/components/parameters/precision'
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string}
      responses:
        '204':
          description: Kafka has it all.
        '400': {$ref: '#/components/responses/LinesRefused'}
        '413': {$ref: '#/components/responses/LinesNotTaken'}
        '415': {$ref: '#/components/responses/LinesNotTaken'}
        '503': {$ref: '#/components/responses/LinesDelayed'}
  /api/v1/sites/{site}/api/v2/write:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    post:
      operationId: writeLinesV2
      tags: [samples]
      x-role: device
      summary: Send line protocol as to InfluxDB 2
      description: >-
        The organization, bucket and any other parameters are ignored. At most 250,000 lines and 16 MB, after any gzip.
      parameters:
        - $ref: '#/components/parameters/precision'
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string}
      responses:
        '204':
          description: Kafka has it all.
        '400': {$ref: '#/components/responses/LinesRefused'}
        '413': {$ref: '#/components/responses/LinesNotTaken'}
        '415': {$ref: '#/components/responses/LinesNotTaken'}
        '429': {$ref: '#/components/responses/LinesDelayed'}
        '503': {$ref: '#/components/responses/LinesDelayed'}
  /api/v1/sites/{site}/query:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    post:
      operationId: createDatabase
      tags: [samples]
      x-role: device
      summary: Say yes to CREATE DATABASE, as Telegraf expects
      description: Nothing is made, and no other query is answered.
      parameters:
        - name: q
          in: query
          description: The statement, if it is not in the body.
          schema: {type: string}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {$ref: '#/components/schemas/QueryForm'}
      responses:
        '200':
          description: It was CREATE DATABASE.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/QueryResults'}
        '400': {$ref: '#/components/responses/LinesNotTaken'}
        '413': {$ref: '#/components/responses/LinesNotTaken'}
        '415': {$ref: '#/components/responses/LinesNotTaken'}
        '429': {$ref: '#/components/responses/LinesDelayed'}
        '503': {$ref: '#/components/responses/LinesDelayed'}
  /api/v1/sites/{site}/ping:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: ping
      tags: [samples]
      x-role: device
      summary: Answer an InfluxDB client's ping
      responses:
        '204':
          description: The site exists.

components:
  parameters:
    precision:
      name: precision
      in: query
      description: The unit of the lines' time stamps.
      schema: {type: string, enum: [ns, n, us, u, µs, µ, ms, s], default: ns}
  responses:
    LinesRefused:
      description: Some lines were refused, and the others were taken. The body names the first, with its cause.
      content:
        application/problem+json:
          schema: {anyOf: [{$ref: '#/components/schemas/InfluxProblem'}, {$ref: '#/components/schemas/Problem'}]}
    LinesNotTaken:
      description: The request as a whole is wrong or over a limit, and nothing was taken.
      content:
        application/problem+json:
          schema: {anyOf: [{$ref: '#/components/schemas/InfluxProblem'}, {$ref: '#/components/schemas/Problem'}]}
    LinesDelayed:
      description: The site is over its rate, the server is too busy, or Kafka did not acknowledge. Send it all again.
      headers:
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/InfluxProblem'}
  schemas:
    SampleBlock:
      description: Evenly spaced samples of one sensor or thermometer.
      type: object
      additionalProperties: false
      required: [sensor, start, rate, values]
      properties:
        sensor: {type: string}
        start:
          type: string
          format: date-time
          description: The time of the first. From 1990 on, and the block must end no more than 5 minutes from now.
        rate:
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 20000
          description: In Hz, within 10 % of any declared rate. An accelerometer's is at least 1.
        values:
          type: array
          items: {type: [number, 'null'], format: double}
          maxItems: 1000000
          description: Null marks a missing sample.
    SingleSample:
      description: One reading with its own time.
      type: object
      additionalProperties: false
      required: [sensor, time, value]
      properties:
        sensor: {type: string}
        time: {type: string, format: date-time}
        value: {type: [number, 'null'], format: double, description: Null marks a missing sample.}
    Receipt:
      description: What was taken.
      type: object
      required: [accepted, samples]
      properties:
        accepted: {type: integer, description: How many items.}
        samples: {type: integer, format: int64, description: How many samples they hold.}
    Shortfall:
      description: A problem with samples, and what was taken nonetheless.
      allOf:
        - $ref: '#/components/schemas/Problem'
        - $ref: '#/components/schemas/Receipt'
        - type: object
          required: [refused]
          properties:
            refused: {type: array, items: {$ref: '#/components/schemas/RefusedItem'}, description: 'Up to 10,000.'}
    RefusedItem:
      description: A block or single sample that was not taken.
      type: object
      required: [index, reason]
      properties:
        index: {type: integer, description: 'Its position in the request, from 0.'}
        sensor: {type: string}
        reason: {type: string}
    InfluxProblem:
      description: A problem with the fields in which InfluxDB's clients look for its cause.
      allOf:
        - $ref: '#/components/schemas/Problem'
        - type: object
          required: [error, code, message]
          properties:
            error: {type: string, description: 'The detail, for version 1.'}
            code: {type: string, enum: [invalid, request too large, too many requests, unavailable]}
            message: {type: string, description: 'The detail, for version 2.'}
    QueryForm:
      description: A statement, as a form's field.
      type: object
      required: [q]
      properties:
        q: {type: string}
    QueryResults:
      description: InfluxDB's answer to a statement that gives no rows.
      type: object
      required: [results]
      properties:
        results: {type: array, items: {$ref: '#/components/schemas/QueryResult'}}
    QueryResult:
      description: One statement's result.
      type: object
      required: [statement_id]
      properties:
        statement_id: {type: integer}
