tags:
  - name: floors
    description: Floor plans, and where zones and sensors are on them.

paths:
  /api/v1/sites/{site}/floors:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
    get:
      operationId: listFloors
      tags: [floors]
      x-role: viewer
      summary: List the floor plans
      responses:
        '200':
          description: The floors.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Floor'}}
    post:
      operationId: addFloor
      tags: [floors]
      x-role: admin
      summary: Add a floor from its image
      description: A site has 200 floors at most.
      parameters:
        - name: name
          in: query
          description: Such as Ground. It is numbered if this is left out.
          schema: {type: string, maxLength: 200}
      requestBody:
        description: The file itself, of up to 8 MB. Its type is told from its content.
        required: true
        content:
          image/png:
            schema: {type: string, format: binary}
          image/jpeg:
            schema: {type: string, format: binary}
          image/webp:
            schema: {type: string, format: binary}
          image/svg+xml:
            schema: {type: string, format: binary}
      responses:
        '201':
          description: The floor.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}
  /api/v1/sites/{site}/floors/{id}:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    put:
      operationId: arrangeFloor
      tags: [floors]
      x-role: admin
      summary: Rename a floor, or place zones and sensors on it
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/FloorRequest'}
      responses:
        '200':
          description: The floor.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}
    delete:
      operationId: removeFloor
      tags: [floors]
      x-role: admin
      summary: Remove a floor
      responses:
        '202':
          description: Kafka has the change, but the records do not show it yet.
        '204':
          description: It is gone.
  /api/v1/sites/{site}/floors/{id}/image:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/idInPath'
    get:
      operationId: getFloorImage
      tags: [floors]
      x-role: viewer
      summary: Read a floor's image
      parameters:
        - name: v
          in: query
          description: The version in the floor's `image`. With it, a browser may keep the answer.
          schema: {type: string}
      responses:
        '200':
          description: The image.
          content:
            image/png:
              schema: {type: string, format: binary}
            image/jpeg:
              schema: {type: string, format: binary}
            image/webp:
              schema: {type: string, format: binary}
            image/svg+xml:
              schema: {type: string, format: binary}
    put:
      operationId: replaceFloorImage
      tags: [floors]
      x-role: admin
      summary: Replace a floor's image, and keep what is placed on it
      requestBody:
        description: The file itself, of up to 8 MB. Its type is told from its content.
        required: true
        content:
          image/png:
            schema: {type: string, format: binary}
          image/jpeg:
            schema: {type: string, format: binary}
          image/webp:
            schema: {type: string, format: binary}
          image/svg+xml:
            schema: {type: string, format: binary}
      responses:
        '200':
          description: The floor.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}
        '202':
          description: Kafka has the change, but the records do not show it yet.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Floor'}

components:
  schemas:
    Floor:
      description: A floor's plan. Positions are fractions of its image's width and height, from the top left corner.
      type: object
      required: [id, name, image, zones, sensors]
      properties:
        id: {type: string}
        name: {type: string}
        image: {type: string, description: 'The path of its image, which changes when the image does.'}
        zones: {type: array, items: {$ref: '#/components/schemas/Area'}}
        sensors: {type: array, items: {$ref: '#/components/schemas/Spot'}}
    FloorRequest:
      description: A field that is left out stays as it was.
      type: object
      additionalProperties: false
      properties:
        name: {type: string, maxLength: 200}
        zones: {type: array, items: {$ref: '#/components/schemas/Area'}}
        sensors: {type: array, items: {$ref: '#/components/schemas/Spot'}}
    Spot:
      description: Where a sensor is, or the top left corner of a zone.
      type: object
      required: [id, x, 'y']
      properties:
        id: {type: string}
        x: {type: number, format: double, minimum: 0, maximum: 1}
        'y': {type: number, format: double, minimum: 0, maximum: 1}
    Area:
      description: A zone's rectangle, which must lie within the image.
      allOf:
        - $ref: '#/components/schemas/Spot'
        - type: object
          required: [width, height]
          properties:
            width: {type: number, format: double, minimum: 0.005, maximum: 1}
            height: {type: number, format: double, minimum: 0.005, maximum: 1}
