# Each volume holds its pod's name in Kafka, and the state of its zones.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: analytics
spec:
  replicas: 2
  serviceName: analytics
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: analytics}
  template:
    metadata:
      labels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: analytics}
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
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: analytics}
      containers:
        - name: antinode
          image: antinode
          args: [serve, --role, analytics, --config, /etc/antinode/settings/antinode.yaml]
          env:
            # RocksDB's memory is outside the heap, and doubles while this pod also has the other's partitions.
            - {name: JAVA_OPTS, value: -Xmx2g}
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
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 6Gi}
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
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: settings, configMap: {name: antinode-settings}}
        - {name: sites, configMap: {name: antinode-sites}}
        - {name: kafka, secret: {secretName: antinode-kafka}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: analytics
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: analytics}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: analytics
spec:
  maxUnavailable: 1
  # No pod is ready while Kafka is away, which must not keep a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: analytics}
