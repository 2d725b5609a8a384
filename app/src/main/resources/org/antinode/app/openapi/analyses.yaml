tags:
  - name: analyses
    description: Analysing a recording that is uploaded. Nothing of it is kept.

paths:
  /api/v1/analyses:
    post:
      operationId: analyseRecording
      tags: [analyses]
      x-role: viewer
      summary: Analyse a recording
      description: >-
        The body is the file, of up to 256 MB. Up to 64 files can follow one another, each with a `name` and a `size`.
        The other parameters are the options of `antinode analyze`.
      parameters:
        - name: name
          in: query
          description: Each file's name, in the order of the body.
          schema: {type: array, items: {type: string}}
        - name: size
          in: query
          description: Each file's size in bytes. One file needs none.
          schema: {type: array, items: {type: integer, format: int64}}
        - name: site
          in: query
          description: The site whose sensors these are. The caller must be a viewer there.
          schema: {type: string}
        - name: columns
          in: query
          description: By name or by position from 1; `2=floor,3=mass` also renames them.
          schema: {type: string}
        - name: rate
          in: query
          description: In Hz. It overrides any time column.
          schema: {type: number, format: double}
        - name: unit
          in: query
          description: That of the values, such as m/s2, g or mg.
          schema: {type: string}
        - name: scale
          in: query
          description: The factor from counts or volts to that unit; `HNZ=2e-6,HNE=3e-6` gives each channel its own.
          schema: {type: string}
        - name: axis
          in: query
          description: The direction measured. By default, z.
          schema: {$ref: '#/components/schemas/Axis'}
        - name: from
          in: query
          description: The seconds into the recording at which to start.
          schema: {type: number, format: double}
        - name: to-time
          in: query
          description: The seconds into the recording at which to stop.
          schema: {type: number, format: double}
        - name: sheet
          in: query
          description: The sheet of a workbook, or the files in a zip archive. An asterisk stands for any text.
          schema: {type: string}
        - name: variables
          in: query
          description: The arrays or structs to read from a MATLAB or NumPy file, separated by commas.
          schema: {type: string}
        - name: date-order
          in: query
          description: How to read a date such as 03/04/25.
          schema: {type: string, enum: [dmy, mdy, ymd]}
        - name: timezone
          in: query
          description: That of dates with no offset. By default the site's, or UTC.
          schema: {type: string}
        - name: band
          in: query
          description: Where to look for modes, as `LOW:HIGH` in Hz.
          schema: {type: string}
        - name: weighting
          in: query
          description: By default Wb vertically, and Wd horizontally.
          schema: {$ref: '#/components/schemas/Weighting'}
        - name: criterion
          in: query
          description: The id of the criterion to judge comfort by. By default, the zone's.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        '200':
          description: What the recording shows.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Analysis'}
        '503':
          description: The server is busy with other recordings.
          headers:
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
  /api/v1/analyses/options:
    get:
      operationId: getAnalysisOptions
      tags: [analyses]
      x-role: viewer
      summary: Read the choices and limits of an analysis
      responses:
        '200':
          description: The choices and limits.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AnalysisOptions'}

components:
  schemas:
    AnalysisOptions:
      description: What a form may offer, and the limits to check before it sends anything.
      type: object
      required: [criteria, units, maxFiles, maxMegabytes]
      properties:
        criteria: {type: array, items: {$ref: '#/components/schemas/Named'}}
        units: {type: array, items: {type: string}}
        maxFiles: {type: integer}
        maxMegabytes: {type: integer}
    Analysis:
      description: A finished analysis.
      type: object
      required: [page, html]
      properties:
        page: {$ref: '#/components/schemas/AnalysisPage'}
        html: {type: string, description: The same as a self-contained page.}
    AnalysisPage:
      description: The report, and what its page is drawn from.
      type: object
      required: [files, simulated, zones, understood, report, charts]
      properties:
        files: {type: array, items: {type: string}}
        site: {type: string}
        simulated: {type: boolean}
        zones: {type: array, items: {$ref: '#/components/schemas/ZoneDesign'}}
        understood:
          type: array
          items: {type: string}
          description: What the reader made of the files, in a few lines.
        report: {$ref: '#/components/schemas/RecordingReport'}
        charts: {type: array, items: {$ref: '#/components/schemas/ChannelChart'}}
    ZoneDesign:
      description: What the site file says of a zone.
      type: object
      required: [id, name, designModes, dampers, threshold]
      properties:
        id: {type: string}
        name: {type: string}
        designModes: {type: array, items: {$ref: '#/components/schemas/DesignMode'}}
        dampers: {type: array, items: {$ref: '#/components/schemas/DamperDesign'}}
        threshold:
          type: number
          format: double
          description: The effectiveness below which its dampers are at fault, as a fraction.
    RecordingReport:
      description: What `antinode analyze --json` prints.
      type: object
      required: [channels, modes, harmonics, decays, dampers, warnings]
      properties:
        channels: {type: array, items: {$ref: '#/components/schemas/ChannelLevels'}}
        modes: {type: array, items: {$ref: '#/components/schemas/RecordedMode'}}
        harmonics: {type: array, items: {$ref: '#/components/schemas/Harmonic'}}
        decays: {type: array, items: {$ref: '#/components/schemas/FreeDecay'}}
        dampers: {type: array, items: {$ref: '#/components/schemas/AdvisedDamper'}}
        band: {$ref: '#/components/schemas/Band', description: Where modes were looked for.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    ChannelLevels:
      description: One channel's levels, which are absent if it has no samples.
      type: object
      required: [id, axis, rate, samples, duration, weighting, band]
      properties:
        id: {type: string}
        axis: {$ref: '#/components/schemas/Axis'}
        rate: {type: number, format: double, description: In Hz.}
        samples: {type: integer, format: int64}
        duration: {type: number, format: double, description: The seconds that its samples cover.}
        peak: {type: number, format: double, description: In m/s².}
        rms: {type: number, format: double, description: In m/s².}
        dominantFrequency: {type: number, format: double, description: In Hz.}
        weighting: {$ref: '#/components/schemas/Weighting'}
        band: {$ref: '#/components/schemas/Band', description: Where its weighted levels are valid.}
        weightedRms: {type: number, format: double, description: In m/s².}
        mtvv: {type: number, format: double, description: 'The greatest weighted RMS over a sliding second, in m/s².'}
        mtvvExponential: {type: number, format: double, description: 'The same with a time constant of 1 s, in m/s².'}
        vdv: {type: number, format: double, description: In m/s^1.75.}
        responseFactor: {type: number, format: double}
        comfort: {$ref: '#/components/schemas/ChannelVerdict'}
    ChannelVerdict:
      description: The worst reading against a criterion.
      allOf:
        - $ref: '#/components/schemas/Reading'
        - type: object
          required: [criterion, measure, exceeded]
          properties:
            criterion: {type: string}
            measure: {$ref: '#/components/schemas/Measure'}
            exceeded: {type: boolean}
    RecordedMode:
      description: A mode of a recording.
      allOf:
        - $ref: '#/components/schemas/Mode'
        - type: object
          required: [channels]
          properties:
            zone: {type: string}
            channels: {type: array, items: {type: string}, description: Those to which its shape's values belong.}
    AdvisedDamper:
      description: A damper's diagnosis, and what to do about it if anything.
      allOf:
        - $ref: '#/components/schemas/Diagnosis'
        - type: object
          properties:
            recommendation: {$ref: '#/components/schemas/Guidance'}
    Warning:
      description: Something that a reader of a result should know.
      type: object
      required: [code, message]
      properties:
        code: {type: string, description: For programs.}
        message: {type: string, description: For people.}
    ChannelChart:
      description: What a page needs to draw one channel.
      type: object
      required: [id, time, peak, mtvv, frequency, density]
      properties:
        id: {type: string}
        time:
          type: array
          items: {type: number, format: double}
          description: The seconds into the recording at which each of up to 1,200 rows begins.
        peak: {type: array, items: {type: number, format: double}, description: In m/s².}
        mtvv: {type: array, items: {type: number, format: double}, description: In m/s².}
        frequency: {type: array, items: {type: number, format: double}, description: In Hz.}
        density: {type: array, items: {type: number, format: double}, description: 'At each frequency, in (m/s²)²/Hz.'}
