package org.antinode.dashboard.web;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.security.annotation.Secured;
import java.util.List;
import org.antinode.contracts.access.Caller;
import org.antinode.contracts.access.Role;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;

/** The dashboard's pages. */
@Controller
@Produces(MediaType.TEXT_HTML)
@Secured(Roles.VIEWER)
final class PagesController {
    private final Sites sites;

    PagesController(Sites sites) {
        this.sites = sites;
    }

    @Get(uris = {"/", "/sites"})
    HttpResponse<String> home(Caller caller) {
        List<Site> open = sites.all().stream()
                .filter(site -> caller.may(Role.VIEWER, site.id()))
                .toList();
        return open.size() == 1
                ? site(open.get(0).id())
                : Page.framed(HttpStatus.OK, new Page.Route("sites", null, null, null));
    }

    @Get("/sites/{site}")
    HttpResponse<String> site(String site) {
        return page(sites.find(site).isPresent(), new Page.Route("overview", site, null, null));
    }

    @Get("/sites/{site}/zones/{zone}")
    HttpResponse<String> zone(String site, String zone) {
        return page(
                sites.find(site).flatMap(found -> found.zone(zone)).isPresent(),
                new Page.Route("zone", site, zone, null));
    }

    private static HttpResponse<String> page(boolean exists, Page.Route route) {
        return exists
                ? Page.framed(HttpStatus.OK, route)
                : Page.framed(
                        HttpStatus.NOT_FOUND, new Page.Route("not-found", route.site(), route.zone(), route.id()));
    }
}
