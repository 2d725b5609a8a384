package org.antinode.dashboard.history;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.site.Sites;
import org.antinode.dashboard.web.Page;

/** The history page. Its script reads the zone, the range and the comparison from the address. */
@Controller
@Secured(Roles.VIEWER)
final class HistoryPageController {
    private final Sites sites;

    HistoryPageController(Sites sites) {
        this.sites = sites;
    }

    @Get(value = "/sites/{site}/history", produces = MediaType.TEXT_HTML)
    HttpResponse<String> page(String site) {
        boolean exists = sites.find(site).isPresent();
        return Page.framed(
                exists ? HttpStatus.OK : HttpStatus.NOT_FOUND,
                new Page.Route(exists ? "history" : "not-found", site, null, null));
    }
}
