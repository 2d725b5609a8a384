# The volume holds the pod's name in Kafka. The records are in InfluxDB.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: records
spec:
  replicas: 1
  serviceName: records
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: records}
  template:
    metadata:
      labels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: records}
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
      containers:
        - name: antinode
          image: antinode
          args: [serve, --role, records, --config, /etc/antinode/settings/antinode.yaml]
          envFrom:
            - secretRef: {name: antinode-influx}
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
          requests: {storage: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: records
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: records}
  ports:
    - {name: http, port: 8080, targetPort: http}
