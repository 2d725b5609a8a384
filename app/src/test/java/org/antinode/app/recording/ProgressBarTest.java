package org.antinode.app.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private Instant now = Instant.EPOCH;
    private final StringWriter screen = new StringWriter();

    private ProgressBar bar(boolean terminal) {
        java.time.InstantSource time = () -> now;
        return new ProgressBar(new PrintWriter(screen), "Reading", terminal, time.withZone(ZoneOffset.UTC));
    }

    @Test
    void appearsOnlyOnceTheWorkHasTakenAMomentAndThenErasesItself() {
        try (ProgressBar bar = bar(true)) {
            bar.accept(0.1);
            assertThat(screen.toString()).isEmpty();
            now = now.plusSeconds(1);
            bar.accept(0.5);
            assertThat(screen).hasToString("\rReading [###############---------------] 50 %");
        }
        assertThat(screen.toString()).endsWith("\r" + " ".repeat(45) + "\r");
    }

    @Test
    void writesNothingToAPipe() {
        try (ProgressBar bar = bar(false)) {
            now = now.plusSeconds(60);
            bar.accept(0.5);
        }
        assertThat(screen.toString()).isEmpty();
    }
}
