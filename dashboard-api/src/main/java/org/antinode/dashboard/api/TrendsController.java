package org.antinode.dashboard.api;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.util.List;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.dashboard.live.LiveFeed;
import org.antinode.dashboard.view.TrendView;

/** The last minutes of every zone in one small answer, so that a page of a hundred zones makes one request. */
@Controller("/api/v1/sites/{site}/trends")
@ExecuteOn(TaskExecutors.BLOCKING)
@Secured(Roles.VIEWER)
final class TrendsController {
    private final Sites sites;
    private final LiveFeed live;

    TrendsController(Sites sites, LiveFeed live) {
        this.sites = sites;
        this.live = live;
    }

    @Get
    List<TrendView> trends(String site) {
        Site found = sites.get(site);
        return found.zones().stream()
                .map(zone -> TrendView.of(
                        zone.id(),
                        zone.sensors().stream()
                                .flatMap(sensor -> live.seconds(found, sensor).stream())
                                .toList()))
                .toList();
    }
}
