package org.antinode.records;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sums a series up by steps. */
final class Slicer {
    private final Function<Instant, Period> stepAround;
    private long stepFrom;
    private long stepTo;

    /** Takes the step that each time falls in. */
    Slicer(Function<Instant, Period> stepAround) {
        this.stepAround = stepAround;
    }

    /** The steps that have data, in time order, each cut to the period. */
    <S> List<Slice<S>> slices(Store store, Quantity<S> quantity, Series series, Period period) {
        List<Slice<S>> slices = new ArrayList<>();
        long from = period.fromMillis();
        long to = period.toMillis();
        new Cover<>(store, quantity, series, from, to, (first, last) -> last < endOfStep(first)).forEach(piece -> {
            Slice<S> open = slices.isEmpty() ? null : slices.get(slices.size() - 1);
            Slice<S> slice;
            if (open != null && piece.start() < open.period().toMillis()) {
                slices.remove(slices.size() - 1);
                slice = open.with(quantity.plus(open.summary(), piece.summary()));
            } else {
                long end = Math.min(to, endOfStep(Math.max(from, piece.start())));
                long start =
                        Math.max(stepFrom, open == null ? from : open.period().toMillis());
                slice = new Slice<>(Period.ofMillis(start, end), piece.summary(), true);
            }
            slices.add(
                    piece.exact()
                            ? slice
                            : new Slice<>(
                                    slice.period().and(Period.ofMillis(piece.start(), piece.end())),
                                    slice.summary(),
                                    false));
        });
        return slices;
    }

    private long endOfStep(long time) {
        if (time < stepFrom || time >= stepTo) {
            Period step = stepAround.apply(Instant.ofEpochMilli(time));
            stepFrom = step.fromMillis();
            stepTo = step.toMillis();
        }
        return stepTo;
    }
}
