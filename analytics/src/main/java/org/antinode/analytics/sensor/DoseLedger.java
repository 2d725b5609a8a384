package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.dynamics.comfort.DosePeriod;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

/** One sensor's vibration dose for each day and night. It remembers the periods that it touched last. */
public final class DoseLedger implements Stateful {
    private static final int MOST_PERIODS = 16;

    private final Function<Instant, DosePeriod> calendar;
    private final Map<DosePeriod, Sum> sums = new LinkedHashMap<>();

    /** The period last asked for, which the next second is almost sure to share. */
    private @Nullable DosePeriod latest;

    private record Sum(double fourths, double seconds) {
        double vdv() {
            return Math.sqrt(Math.sqrt(fourths));
        }
    }

    public DoseLedger(Function<Instant, DosePeriod> calendar) {
        this.calendar = calendar;
    }

    public static DoseLedger in(ZoneId zone) {
        return new DoseLedger(time -> DosePeriod.containing(time, zone));
    }

    /** Adds the levels of a second, and returns the dose of its period so far. */
    SensorStatus.Dose add(Instant time, Levels levels) {
        DosePeriod period = latest != null && latest.contains(time) ? latest : calendar.apply(time);
        latest = period;
        Sum before = Objects.requireNonNullElse(sums.remove(period), new Sum(0, 0));
        Sum after = new Sum(before.fourths + levels.weightedFourths(), before.seconds + levels.seconds());
        sums.put(period, after);
        if (sums.size() > MOST_PERIODS) {
            // The present period is spared, or a long upload of old data would make it start again from nothing.
            DosePeriod present = Collections.max(sums.keySet(), Comparator.comparing(DosePeriod::start));
            sums.keySet().stream()
                    .filter(other -> !other.equals(present))
                    .findFirst()
                    .ifPresent(sums::remove);
        }
        return dose(period, after);
    }

    /** The newest periods, newest first. */
    public List<SensorStatus.Dose> newest(int count) {
        return sums.entrySet().stream()
                .map(entry -> dose(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(SensorStatus.Dose::start).reversed())
                .limit(count)
                .toList();
    }

    private static SensorStatus.Dose dose(DosePeriod period, Sum sum) {
        return new SensorStatus.Dose(period.start(), period.end(), period.night(), sum.vdv(), sum.seconds);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(sums.size());
        for (Map.Entry<DosePeriod, Sum> entry : sums.entrySet()) {
            out.writeLong(entry.getKey().start().getEpochSecond());
            out.writeLong(entry.getKey().end().getEpochSecond());
            out.writeBoolean(entry.getKey().night());
            out.writeDouble(entry.getValue().fourths);
            out.writeDouble(entry.getValue().seconds);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            sums.put(
                    new DosePeriod(
                            Instant.ofEpochSecond(in.readLong()),
                            Instant.ofEpochSecond(in.readLong()),
                            in.readBoolean()),
                    new Sum(in.readDouble(), in.readDouble()));
        }
    }
}
