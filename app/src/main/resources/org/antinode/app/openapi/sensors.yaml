tags:
  - name: sensors
    description: One accelerometer's health, levels and signal.

paths:
  /api/v1/sites/{site}/sensors/{sensor}/levels:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: listLevels
      tags: [sensors]
      x-role: viewer
      summary: Read a sensor's levels over time
      description: >-
        Rows combine exactly: maxima, energy means, and doses by their fourth powers. A stretch with no samples has no
        row. An answer has at most 100,000 rows. Without `from` and `to` it is the sensor's last day of data, whenever
        that was.
      parameters:
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - name: every
          in: query
          description: The length of a row, in minutes, hours or days. Days begin at the site's midnight.
          schema: {type: string, pattern: '^[1-9][0-9]{0,3}[mhd]$', default: 1m}
      responses:
        '200':
          description: In time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Levels'}}
  /api/v1/sites/{site}/sensors/{sensor}/seconds:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: listSeconds
      tags: [sensors]
      x-role: viewer
      summary: Read its last 15 minutes of levels, by the second
      responses:
        '200':
          description: In time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Levels'}}
  /api/v1/sites/{site}/sensors/{sensor}/waveform:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: getWaveform
      tags: [sensors]
      x-role: viewer
      summary: Read its samples
      description: >-
        Without `from` and `to` it is the sensor's last two minutes of samples, 60,000 at most. With `to` alone it is the
        two minutes before that. Older samples are searched for in Kafka, for as long as that keeps them. Of a long
        period, only the last 10 minutes up to the sensor's newest sample are given, and at most 600,000 samples.
      parameters:
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      responses:
        '200':
          description: Stretches of samples, in time order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Waveform'}}
  /api/v1/sites/{site}/sensors/{sensor}/spectrum:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: getSpectrum
      tags: [sensors]
      x-role: viewer
      summary: Read its latest spectrum
      responses:
        '200':
          description: The spectrum.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Spectrum'}
        '204': {$ref: '#/components/responses/TooFewSamples'}
  /api/v1/sites/{site}/sensors/{sensor}/bands:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: getBands
      tags: [sensors]
      x-role: viewer
      summary: Read its one-third-octave bands against the zone's criterion
      responses:
        '200':
          description: The bands of its latest samples.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Bands'}
        '204': {$ref: '#/components/responses/TooFewSamples'}
  /api/v1/sites/{site}/sensors/{sensor}/spectrogram:
    parameters:
      - $ref: '#/components/parameters/siteInPath'
      - $ref: '#/components/parameters/sensorInPath'
    get:
      operationId: getSpectrogram
      tags: [sensors]
      x-role: viewer
      summary: Read the spectrogram of its latest samples
      responses:
        '200':
          description: The spectrogram.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Spectrogram'}
        '204': {$ref: '#/components/responses/TooFewSamples'}

components:
  responses:
    TooFewSamples:
      description: The sensor has not yet sent enough.
  schemas:
    Sensor:
      description: A sensor as the site file declares it, and how it is doing. Its state is absent until it has sent.
      type: object
      required: [id, unit, axis, weighting, stale, doses, gaps, missingSamples, repeatedSamples]
      properties:
        id: {type: string}
        unit: {type: string, description: 'That in which it sends, such as m/s2 or g.'}
        axis: {$ref: '#/components/schemas/Axis'}
        weighting: {$ref: '#/components/schemas/Weighting'}
        damper: {type: string, description: The damper on whose mass it rides. Such a sensor is not judged for comfort.}
        rate: {type: number, format: double, description: In Hz.}
        stale: {type: boolean, description: Whether its newest samples are too old to say anything of the present.}
        state: {$ref: '#/components/schemas/SensorState'}
        lastSample: {type: string, format: date-time}
        offset: {type: number, format: double, description: 'Its gravity and bias, in m/s².'}
        band: {$ref: '#/components/schemas/Band', description: Where its weighted levels are valid.}
        recent: {$ref: '#/components/schemas/Levels'}
        doses:
          type: array
          items: {$ref: '#/components/schemas/Dose'}
          description: The present day's or night's, then the one before.
        gaps:
          type: array
          items: {$ref: '#/components/schemas/Gap'}
          description: The newest stretches with no samples, at most eight.
        missingSamples:
          type: integer
          format: int64
          description: How many were sent as missing, or were left out as glitches or while it settled.
        repeatedSamples:
          type: integer
          format: int64
          description: How many were dropped because samples for their time had come already.
    Axis:
      description: The direction that a sensor measures; z is vertical.
      type: string
      enum: [x, 'y', z]
    Weighting:
      description: A frequency weighting of whole-body vibration.
      type: string
      enum: [Wb, Wk, Wd, Wm, Wg]
    SensorState:
      description: Whether a sensor's samples can be believed.
      type: string
      enum: [ok, silent, flat, clipped, wrong-unit, wrong-clock, wrong-rate, glitching, wrong-axis, wrong-gain, settling]
    Band:
      description: A range of frequencies, ends included.
      type: object
      required: [low, high]
      properties:
        low: {type: number, format: double, description: In Hz.}
        high: {type: number, format: double, description: In Hz.}
    Dose:
      description: The vibration dose value of a day or a night so far.
      type: object
      required: [start, end, night, vdv, seconds]
      properties:
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        night: {type: boolean}
        vdv: {type: number, format: double, description: In m/s^1.75.}
        seconds: {type: number, format: double, description: The time that its samples cover.}
    Gap:
      description: A stretch with no samples.
      type: object
      required: [from, to]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
    Levels:
      description: A sensor's vibration over the second, minute or longer that begins at `time`, without gravity.
      type: object
      required: [time, samples, peak, rms, weightedRms, mtvv, vdv, responseFactor]
      properties:
        time: {type: string, format: date-time}
        samples: {type: integer, format: int64, description: The real samples behind it.}
        peak: {type: number, format: double, description: In m/s².}
        rms: {type: number, format: double, description: In m/s².}
        weightedRms: {type: number, format: double, description: In m/s².}
        mtvv: {type: number, format: double, description: 'The greatest weighted RMS over a sliding second, in m/s².'}
        vdv: {type: number, format: double, description: 'The vibration dose value, in m/s^1.75.'}
        responseFactor: {type: number, format: double, description: '`mtvv` over the threshold of perception.'}
        reading:
          type: number
          format: double
          description: The worst value of the zone's criterion, in the unit of its measure.
        limit: {type: number, format: double, description: 'The limit then in force, in the same unit.'}
    Waveform:
      description: Evenly spaced samples, with gravity and offset still in them.
      type: object
      required: [zone, sensor, start, rate, values]
      properties:
        zone: {type: string}
        sensor: {type: string}
        start: {type: string, format: date-time}
        rate: {type: number, format: double, description: In Hz.}
        values:
          type: array
          items: {type: [number, 'null'], format: double}
          description: In m/s²; null for a missing one.
    Spectrum:
      description: A sensor's recent spectrum.
      type: object
      required: [site, zone, sensor, from, to, frequency, density]
      properties:
        site: {type: string}
        zone: {type: string}
        sensor: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        dominantFrequency: {type: number, format: double, description: In Hz.}
        frequency:
          type: array
          items: {type: number, format: double}
          description: In Hz, closely spaced at the low end and about 1 % apart at the high end.
        density:
          type: array
          items: {type: number, format: double}
          description: The one-sided power spectral density at each, in (m/s²)²/Hz.
    Bands:
      description: One-third-octave RMS against the zone's criterion. Each list has a value for each band.
      type: object
      required: [sensor, from, to, quantity, centres, rms, max, maxSeconds, limit, limitName, note]
      properties:
        sensor: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        quantity:
          type: string
          enum: [acceleration, velocity]
          description: In m/s² or m/s, which is the unit of `rms`, `max` and `limit`.
        centres: {type: array, items: {type: number, format: double}, description: In Hz.}
        rms: {type: array, items: {type: number, format: double}}
        max: {type: array, items: {type: number, format: double}, description: The greatest RMS over `maxSeconds`.}
        maxSeconds: {type: number, format: double}
        limit:
          type: array
          items: {type: [number, 'null'], format: double}
          description: Null for a band that the criterion does not cover.
        limitName: {type: string}
        note: {type: string, description: How the bands relate to the verdict.}
    Spectrogram:
      description: Power density by time and frequency, in dB re 1 (m/s²)²/Hz.
      type: object
      required: [sensor, start, step, window, frequencies, decibels, floor, ceiling]
      properties:
        sensor: {type: string}
        start: {type: string, format: date-time, description: The middle of the first column's window.}
        step: {type: integer, description: The seconds between columns.}
        window: {type: number, format: double, description: The seconds in each column's Hann window.}
        frequencies: {type: array, items: {type: number, format: double}, description: In Hz.}
        decibels:
          type: array
          items: {type: [array, 'null'], items: {type: number, format: double}}
          description: A column for each time, with a value for each frequency; null if its window holds a gap.
        floor: {type: number, format: double, description: 'The low end of a range for the colour scale, in dB.'}
        ceiling: {type: number, format: double, description: Its high end.}
