package org.antinode.dashboard.storage;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.site.Sites;
import org.antinode.records.StorageStatus;
import org.antinode.records.StorageWatch;

/** Whether results are reaching the records. It needs no database, so it answers while that is down. */
@Controller("/api/v1/sites/{site}/storage")
@Secured(Roles.VIEWER)
final class StorageController {
    private final Sites sites;
    private final StorageWatch watch;

    StorageController(Sites sites, StorageWatch watch) {
        this.sites = sites;
        this.watch = watch;
    }

    /** All sites share one store, and so one answer. */
    @Get
    StorageStatus storage(String site) {
        sites.get(site);
        return watch.status();
    }
}
