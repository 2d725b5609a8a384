# The options of 'antinode serve' that the roles share. Each role passes over those that are not its own.
version: 1
kafka: kafka:9093
kafka-config: /etc/antinode/kafka/client.properties
influx: http://influxdb:8086
users: /etc/antinode/users/users.json
public-url: https://floors.example.org
# The devices' host, and the names by which other pods reach the ingest service.
allow-host: [samples.example.org, ingest, ingest.antinode, ingest.antinode.svc, ingest.antinode.svc.cluster.local]
# The addresses of your ingress controller, whose X-Forwarded-For is believed. Without them, all clients share
# one limit on sign-ins and complaints.
# proxy: 10.0.0.0/8
