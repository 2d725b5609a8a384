package org.antinode.app.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.utils.Time;

/** The broker of docker-compose.yml, with a second listener that wants SASL over TLS. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "correct-horse";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    final String plain = "127.0.0.1:" + Box.freePort();
    final String secured = "127.0.0.1:" + Box.freePort();
    private final Path keys;
    private final KafkaRaftServer server;

    SecuredBroker(Path folder, JsonNode environment) throws IOException, InterruptedException {
        String controller = "127.0.0.1:" + Box.freePort();
        keys = Files.createDirectories(folder).resolve("broker.p12");
        ProcessBuilder keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString());
        keytool.command()
                .addAll(List.of(("-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -storepass store-secret"
                                + " -dname CN=broker -ext san=ip:127.0.0.1")
                        .split(" ")));
        Tool.output(keytool);

        Properties settings = new Properties();
        environment.forEachEntry((name, value) -> settings.put(
                name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                value.asText()
                        .replace("kafka:9092", plain + ",SASL_SSL://" + secured)
                        .replace("kafka:9093", controller)
                        .replace("/var/lib/kafka", folder.toString())));
        settings.put("log.cleaner.dedupe.buffer.size", "8388608");
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", "store-secret");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("listener.name.sasl_ssl.plain.sasl.jaas.config", PLAIN + "user_antinode=\"" + PASSWORD + "\";");
        Path file = folder.resolve("server.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
        StorageTool.execute(
                new String[] {"format", "--cluster-id", "AAAAAAAAQACAAAAAAAAAAQ", "--config", file.toString()},
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
    }

    /** A file for {@code --kafka-config}. */
    String clientProperties() {
        return String.join(
                "\n",
                "security.protocol=SASL_SSL",
                "sasl.mechanism=PLAIN",
                "sasl.jaas.config=" + PLAIN + "username=\"antinode\" password=\"" + PASSWORD + "\";",
                "ssl.truststore.location=" + keys,
                "ssl.truststore.password=store-secret");
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
