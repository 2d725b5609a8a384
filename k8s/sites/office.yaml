# Put your own site files in this folder, and list them in kustomization.yaml.
site: office
zones:
  - id: open-plan
    sensors:
      - {id: floor, unit: g}
