tags:
  - name: session
    description: Signing in and out. A program should send a token instead.

paths:
  /api/v1/session:
    get:
      operationId: getSession
      tags: [session]
      x-role: known
      summary: Ask who the caller is
      responses:
        '200':
          description: The caller.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Session'}
    post:
      operationId: signIn
      tags: [session]
      x-role: anyone
      summary: Sign in
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Credentials'}
      responses:
        '200':
          description: The user.
          headers:
            Set-Cookie: {$ref: '#/components/headers/Set-Cookie'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Session'}
        '401':
          description: The name or the password is wrong.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
    delete:
      operationId: signOut
      tags: [session]
      x-role: anyone
      summary: End the session, and every copy of its cookie
      responses:
        '204':
          description: There is no session now.

components:
  schemas:
    Credentials:
      description: A user's name and password.
      type: object
      required: [name, password]
      properties:
        name: {type: string}
        password: {type: string, format: password}
    Session:
      description: Whoever made the request.
      type: object
      required: [name, signIn, roles]
      properties:
        name: {type: string}
        signIn: {type: boolean, description: 'False on a server with no users, where nobody signs in.'}
        roles:
          type: object
          additionalProperties: {type: string, enum: [device, viewer, operator, admin]}
          description: By site id, or under `*` for every site.
