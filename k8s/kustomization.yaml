# The five roles, on your own Kafka and InfluxDB. docs/deploying.md lists the secrets to make first.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: antinode

resources:
  - ingest.yaml
  - analytics.yaml
  - tuner.yaml
  - records.yaml
  - dashboard-api.yaml
  - ingress.yaml

# A change to one of these files renames its ConfigMap, and so restarts the pods one by one.
configMapGenerator:
  - name: antinode-settings
    files:
      - antinode.yaml
  - name: antinode-sites
    files:
      - sites/office.yaml

images:
  - name: antinode
    newTag: 0.1.0
