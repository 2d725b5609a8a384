package org.antinode.contracts.event;

import java.time.Instant;
import java.util.Optional;
import org.antinode.contracts.Figures;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Zone;
import org.jspecify.annotations.Nullable;

/** What makes a block of samples possible. The same rules guard the HTTP route and the topic behind it. */
public final class BlockRules {
    private static final double LOWEST_ACCELEROMETER_RATE = 1;
    private static final double RATE_TOLERANCE = 0.1;

    private BlockRules() {}

    /** The reason why a block cannot be taken, if there is one. It must be for a sensor or thermometer of the zone. */
    public static Optional<String> fault(SampleBlock block, Zone zone, Instant now) {
        return rateFault(block.rate(), zone.sensor(block.sensor()).orElse(null))
                .or(() -> timeFault(Nanos.toInstant(block.start()), (block.values().length - 1) / block.rate(), now))
                .or(() -> valueFault(block.values()));
    }

    private static Optional<String> rateFault(double rate, @Nullable Sensor sensor) {
        double lowest = sensor == null ? SampleBlock.LOWEST_RATE : LOWEST_ACCELEROMETER_RATE;
        if (!(rate >= lowest && rate <= SampleBlock.HIGHEST_RATE)) {
            String hint = sensor != null && rate > 0 && rate < 1
                    ? " If that is the time between samples, the rate is " + Figures.of(1 / rate, 6) + "."
                    : "";
            return Optional.of("The rate " + Figures.of(rate, 6) + " is impossible: expected samples a second, from "
                    + Figures.of(lowest, 2) + " to " + Figures.of(SampleBlock.HIGHEST_RATE) + "." + hint);
        }
        Double declared = sensor == null ? null : sensor.rate();
        if (declared != null && Math.abs(rate / declared - 1) > RATE_TOLERANCE) {
            return Optional.of("The rate " + Figures.of(rate, 6) + " Hz is more than 10 % from the "
                    + Figures.of(declared, 6) + " Hz that the site file gives for this sensor.");
        }
        return Optional.empty();
    }

    /** The reason why samples cannot begin at {@code start} and last for {@code seconds}, if there is one. */
    public static Optional<String> timeFault(Instant start, double seconds, Instant now) {
        if (start.isBefore(SampleBlock.EARLIEST)) {
            return Optional.of(
                    "The start " + start + " is before 1990. The sensor's clock may not be set, or it may have"
                            + " sent its uptime as a date, or seconds as milliseconds.");
        }
        double ahead = (double) start.getEpochSecond() - now.getEpochSecond() + seconds;
        if (ahead > SampleBlock.MOST_AHEAD.toSeconds()) {
            return Optional.of("The samples that start at " + start + " end " + Figures.duration(ahead)
                    + " in the future; at most 5 minutes are allowed. Check the sensor's clock and time zone.");
        }
        return Optional.empty();
    }

    private static Optional<String> valueFault(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > SampleBlock.LARGEST_VALUE) {
                return Optional.of("Value " + i + " comes to " + Figures.of(values[i])
                        + " in SI units, past the limit of " + Figures.of(SampleBlock.LARGEST_VALUE)
                        + ". Check the sensor's unit, and send null for a missing sample.");
            }
        }
        return Optional.empty();
    }
}
