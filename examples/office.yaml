# The least that is worth monitoring: one accelerometer on an office floor.
# Antinode learns the floor's modes, and judges comfort by the criterion for an office.
version: 1
site: office
name: Office
timezone: Europe/London        # sets day and night

zones:
  - id: open-plan
    name: Open-plan floor
    use: office
    sensors:
      - id: floor              # a recording's column of this name is this sensor
        unit: m/s2
        axis: z                # vertical
