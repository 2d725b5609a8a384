# It keeps nothing. For --mqtt or --watch, add one more instance, with a lasting data folder.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: ingest}
  template:
    metadata:
      labels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: ingest}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080", prometheus.io/path: /prometheus}
    spec:
      # A service named antinode would otherwise set ANTINODE_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: ingest}
      containers:
        - name: antinode
          image: antinode
          args: [serve, --role, ingest, --config, /etc/antinode/settings/antinode.yaml]
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/liveness, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Requests keep coming until the ingress has heard that the pod is going.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/antinode}
            - {name: tmp, mountPath: /tmp}
            - {name: settings, mountPath: /etc/antinode/settings, readOnly: true}
            - {name: sites, mountPath: /etc/antinode/sites, readOnly: true}
            - {name: kafka, mountPath: /etc/antinode/kafka, readOnly: true}
            - {name: users, mountPath: /etc/antinode/users, readOnly: true}
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - {name: settings, configMap: {name: antinode-settings}}
        - {name: sites, configMap: {name: antinode-sites}}
        - {name: kafka, secret: {secretName: antinode-kafka}}
        - {name: users, secret: {secretName: antinode-users}}
---
apiVersion: v1
kind: Service
metadata:
  name: ingest
spec:
  selector: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: ingest}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ingest
spec:
  maxUnavailable: 1
  # No pod is ready while Kafka is away, which must not keep a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: ingest}
