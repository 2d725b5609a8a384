package org.antinode.dynamics.comfort;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.antinode.dynamics.signal.Filter;
import org.antinode.dynamics.signal.FilterDesign;

/** Remembers filter designs, because a stream processor rebuilds its meters from stored state for every block. */
final class Designs {
    /** Rates come from users, so the memory must have an end. */
    private static final int MOST = 4096;

    private static final Map<Key, FilterDesign> KNOWN = new ConcurrentHashMap<>();

    private record Key(Object purpose, double rate) {}

    private Designs() {}

    static Filter start(Object purpose, double rate, Supplier<FilterDesign> design) {
        if (KNOWN.size() > MOST) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(new Key(purpose, rate), key -> design.get())
                .start();
    }
}
