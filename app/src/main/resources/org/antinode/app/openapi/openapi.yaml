# The head of the document, and what its parts share. OpenApiDocument merges the parts into it, and gives each operation
# its security and the usual failures, from its x-role and what it takes.
x-parts: [session, samples, sites, sensors, modes, dampers, assessment, advice, alerts, complaints, notifications,
  floors, history, comparison, analyses, events, server]

openapi: 3.1.0
info:
  title: Antinode
  version: '1'
  summary: Vibration comfort, modes and tuned-mass-damper health, from a building's accelerometers.
  description: |
    Values are in SI units with damping as a fraction, and times are ISO 8601 with an offset. An unknown value is left
    out. A later release may add fields to an answer, so ignore those that you do not know. Errors are RFC 9457 problem
    documents, whose `detail` names the cause.

    An operation's `x-role` is the least role that it needs, at the site in its path or else at any site. An `operator`
    is also a `viewer`, and an `admin` is both and a `device` too. `known` is whoever has signed in or has a token, and
    `anyone` needs neither. A server with no users listens on loopback alone, and asks nobody to sign in.
servers:
  - url: /

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: A token from `antinode token add`. The scheme `Token` is taken too, as InfluxDB 2's clients send it.
    tokenAsPassword:
      type: http
      scheme: basic
      description: Any name, with a token as the password. A user's password is not taken here.
    session:
      type: apiKey
      in: cookie
      name: antinode-session
      description: Set by signing in. Over HTTPS its name is `__Host-antinode-session`.
  parameters:
    siteInPath: {name: site, in: path, required: true, description: A site's id., schema: {type: string}}
    zoneInPath: {name: zone, in: path, required: true, description: A zone's id., schema: {type: string}}
    sensorInPath: {name: sensor, in: path, required: true, description: An accelerometer's id., schema: {type: string}}
    damperInPath: {name: damper, in: path, required: true, description: A damper's id., schema: {type: string}}
    idInPath: {name: id, in: path, required: true, description: The id that its list gives., schema: {type: string}}
    codeInPath: {name: code, in: path, required: true, description: The end of a zone's link., schema: {type: string}}
    tableInPath:
      name: table
      in: path
      required: true
      description: What to export.
      schema: {type: string, enum: [levels, doses, modes, dampers, events]}
    zone: {name: zone, in: query, description: Only what is of this zone., schema: {type: string}}
    from: {name: from, in: query, description: The start of the period., schema: {type: string, format: date-time}}
    to: {name: to, in: query, description: 'Its end, which is not included.', schema: {type: string, format: date-time}}
    limit:
      name: limit
      in: query
      description: The most to give.
      schema: {type: integer, minimum: 1, maximum: 10000, default: 200}
  headers:
    Retry-After:
      description: The seconds to wait before trying again.
      schema: {type: integer}
    Location:
      description: The path of what was made.
      schema: {type: string}
    Set-Cookie:
      description: The session's cookie, and one that marks the browser as known.
      schema: {type: string}
  responses:
    BadRequest:
      description: A parameter or the body is wrong, and nothing was done.
      content: &problem
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Unauthorized:
      description: There is no session or token, or it has ended.
      content: *problem
    Forbidden:
      description: >-
        The caller lacks the role, whether or not the site exists; or the request came from another web site, or for a
        host that the server does not answer to.
      content: *problem
    NotFound:
      description: Something that the request names does not exist, or this process does not serve the route.
      content: *problem
    LengthRequired:
      description: Without a session or a token, a body needs a Content-Length.
      content: *problem
    TooLarge:
      description: The body is over its limit. That is 16 MB unless the operation says, or 64 kB from an unknown caller.
      content: *problem
    UnsupportedType:
      description: The Content-Type is not one that the operation takes.
      content: *problem
    TooManyRequests:
      description: There have been too many of these, and nothing was done.
      headers: &retry
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content: *problem
    Unavailable:
      description: Kafka or the records database is not answering. Try again in a moment.
      headers: *retry
      content: *problem
  schemas:
    Problem:
      description: An RFC 9457 problem document.
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string, description: 'Always `about:blank`.'}
        title: {type: string, description: That of its status.}
        status: {type: integer}
        detail: {type: string, description: 'The cause, in plain words.'}
    Note:
      description: The body of an action that needs nothing more. It may be `{}`, but must be sent.
      type: object
      additionalProperties: false
      properties:
        note: {type: string, maxLength: 2000, description: It is kept in the audit trail.}
    Named:
      description: An id, and the name that people know it by.
      type: object
      required: [id, name]
      properties:
        id: {type: string}
        name: {type: string}
