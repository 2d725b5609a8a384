package org.antinode.app.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.antinode.app.Api;
import org.antinode.contracts.Json;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.awaitility.Awaitility;

/** A simulated site with one mode, whose baseline is learned from a dozen analyses. */
final class Footbridge {
    static final String SITE =
            "{site: bridge, zones: [{id: span, monitoring: {window: 4 min, learning: 0 s}, sensors: [{id: deck, unit: m/s2}]}]}";
    static final double FREQUENCY = 2;

    private static final Instant START = Instant.parse("2025-06-02T12:00:00Z");
    private static final int RATE = 10;

    /** In seconds. Old samples are analysed at most every ten minutes, so each upload gives one analysis. */
    private static final int UPLOAD = 660;

    private Footbridge() {}

    /** Sends the uploads from {@code first} to {@code last}, and returns the baselines of an analysis that reaches the last. */
    static JsonNode baselinesAfter(Api server, int first, int last) {
        Api api = new Api(server.address(), "bridge");
        Simulator deck =
                new Simulator(List.of(new SimulatedMode(FREQUENCY, 0.01, 10_000, List.of(1.0))), List.of(), 0, RATE);
        for (int upload = first; upload <= last; upload++) {
            double[] force = new double[UPLOAD * RATE];
            new Load.Ambient(1, upload).addTo(force, 0, RATE);
            String body = Json.text(List.of(Map.of(
                    "sensor", "deck", "start", startOf(upload), "rate", RATE, "values", deck.respond(force)[0])));
            assertThat(api.send("POST", "samples", body).status()).isEqualTo(202);
        }
        return Awaitility.await()
                .atMost(Duration.ofMinutes(3))
                .until(
                        () -> api.get("zones/span").path("analysis"),
                        analysis -> analysis.has("to")
                                && Instant.parse(analysis.get("to").asText()).isAfter(startOf(last)))
                .get("baselines");
    }

    private static Instant startOf(int upload) {
        return START.plusSeconds((long) upload * UPLOAD);
    }
}
