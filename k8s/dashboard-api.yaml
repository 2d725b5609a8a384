# Any pod answers for any zone. Each volume holds its pod's name in the groups that share out notifications and evidence.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: dashboard-api
spec:
  replicas: 2
  serviceName: dashboard-api-pods
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
  template:
    metadata:
      labels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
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
            matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
      containers:
        - name: antinode
          image: antinode
          args: [serve, --role, dashboard-api, --config, /etc/antinode/settings/antinode.yaml]
          envFrom:
            - secretRef: {name: antinode-influx}
            # For a site file's {env: NAME}, such as a mail password or a webhook's secret.
            - secretRef: {name: antinode-notifications, optional: true}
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
            requests: {cpu: 500m, memory: 2Gi}
            limits: {memory: 2Gi}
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
        - {name: tmp, emptyDir: {}}
        - {name: settings, configMap: {name: antinode-settings}}
        - {name: sites, configMap: {name: antinode-sites}}
        - {name: kafka, secret: {secretName: antinode-kafka}}
        - {name: users, secret: {secretName: antinode-users}}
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
  name: dashboard-api
spec:
  selector: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: dashboard-api-pods
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dashboard-api
spec:
  maxUnavailable: 1
  # No pod is ready while Kafka is away, which must not keep a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: antinode, app.kubernetes.io/component: dashboard-api}
