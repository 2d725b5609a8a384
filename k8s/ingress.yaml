# People use one host, and devices the other. The controller must pass event streams on unbuffered, and take bodies of
# 16 MB from devices and 256 MB from people, who upload recordings.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: antinode
spec:
  # Name yours, unless the cluster has a default.
  # ingressClassName: traefik
  tls:
    - hosts: [floors.example.org, samples.example.org]
      secretName: antinode-tls
  rules:
    - host: floors.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: dashboard-api, port: {name: http}}
    - host: samples.example.org
      http:
        paths:
          - path: /api/v1/sites
            pathType: Prefix
            backend:
              service: {name: ingest, port: {name: http}}
