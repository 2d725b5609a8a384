package org.antinode.contracts.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antinode.contracts.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientSettingsTest {
    @TempDir
    Path folder;

    private Cluster cluster(String properties) throws IOException {
        return new Cluster(
                "kafka:9093", "a", ClientSettings.read(Files.writeString(folder.resolve("k"), properties)), 3);
    }

    @Test
    void signInAndTuningReachTheClientsAndNoValueIsPrinted() throws IOException {
        Cluster cluster = cluster("""
                security.protocol=SASL_SSL
                sasl.jaas.config=Module required \\
                  password="hunter2";
                session.timeout.ms = 45000
                acks=ALL
                """);

        assertThat(cluster.settings())
                .containsEntry("sasl.jaas.config", "Module required password=\"hunter2\";")
                .containsEntry("session.timeout.ms", "45000")
                .containsEntry("bootstrap.servers", "kafka:9093");
        assertThat(cluster.toString()).contains("sasl.jaas.config").doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            acks=1                           | acks must be all
            enable.idempotence=false         | must be true
            isolation.level=read_uncommitted | must be read_committed
            processing.guarantee=at_least_once | must be exactly_once_v2
            producer.acks=0                  | is not a setting that Antinode passes
            group.id=mine                    | leave group.id out
            bootstrap.servers=other:9092     | --kafka
            ssl.truststore.locaton=hunter2   | did you mean 'ssl.truststore.location'
            hunter2                          | needs a backslash
            password=hunter2                 | needs a backslash
            sasl.jaas.config=hunter2         | security.protocol
            """)
    void whatWouldDoHarmOrNothingIsRefusedWithoutItsValue(String line, String message) {
        assertThatThrownBy(() -> cluster(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }
}
