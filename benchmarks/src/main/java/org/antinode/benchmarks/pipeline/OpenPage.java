package org.antinode.benchmarks.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.antinode.contracts.Json;

/** Reads a site's live events as its page would, and times each block's levels from the end of that block. */
final class OpenPage implements Runnable {
    private final URI route;
    private final long phase;
    private final Delays delays;
    private final AtomicLong drops = new AtomicLong();

    OpenPage(Portfolio portfolio, int site, String server, Delays delays) {
        route = URI.create(server + "/api/v1/sites/" + Portfolio.site(site) + "/events");
        phase = portfolio.phase(site);
        this.delays = delays;
    }

    /** How often its stream has ended or failed. */
    long drops() {
        return drops.get();
    }

    @Override
    public void run() {
        try {
            while (true) {
                follow();
                drops.incrementAndGet();
                Thread.sleep(1000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() {
        try {
            URLConnection request = route.toURL().openConnection();
            request.setRequestProperty("Accept", "text/event-stream");
            try (BufferedReader lines =
                    new BufferedReader(new InputStreamReader(request.getInputStream(), StandardCharsets.UTF_8))) {
                boolean levels = false;
                for (String line; (line = lines.readLine()) != null; ) {
                    if (line.startsWith("event:")) {
                        levels = line.endsWith("levels");
                    } else if (levels && line.startsWith("data:")) {
                        time(Json.MAPPER.readTree(line.substring("data:".length())));
                    }
                }
            }
        } catch (IOException e) {
            // It counts as a drop.
        }
    }

    /** A block ends within the last second that it touches. */
    private void time(JsonNode event) {
        JsonNode rows = event.get("seconds");
        Instant second = Instant.parse(rows.get(rows.size() - 1).get("time").asText());
        delays.add(System.currentTimeMillis() - second.toEpochMilli() - phase);
    }
}
