package org.antinode.dashboard.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.site.Zone;
import org.antinode.dashboard.live.LiveEvent;

/** Chooses the zones whose views a page has rebuilt at each tick. A few are all rebuilt; many take turns, unless they have news. */
final class ViewRota {
    private static final int FEWEST_A_TICK = 10;
    private static final int MOST_TICKS_A_ROUND = 20;

    /** A view is made from the records, which may have the news a moment later than the page does. */
    private static final int TICKS_AFTER_NEWS = 3;

    private final List<Zone> zones;
    private final int ticksARound;
    private final Map<String, Integer> stirred = new ConcurrentHashMap<>();
    private long tick;

    ViewRota(List<Zone> zones) {
        this.zones = zones;
        ticksARound = Math.max(1, Math.min(MOST_TICKS_A_ROUND, (zones.size() + FEWEST_A_TICK - 1) / FEWEST_A_TICK));
    }

    /** May be called from any thread. */
    void note(LiveEvent event) {
        if (event.data() instanceof Alert
                || event.data() instanceof DamperHealth
                || event.data() instanceof Recommendation) {
            stirred.put(event.zone(), TICKS_AFTER_NEWS);
        }
    }

    /** The first tick has them all. */
    List<Zone> next() {
        List<Zone> due = new ArrayList<>();
        for (int i = 0; i < zones.size(); i++) {
            Zone zone = zones.get(i);
            if (tick == 0 || (tick + i) % ticksARound == 0 || stirred.containsKey(zone.id())) {
                due.add(zone);
                stirred.computeIfPresent(zone.id(), (id, left) -> left == 1 ? null : left - 1);
            }
        }
        tick++;
        return due;
    }
}
