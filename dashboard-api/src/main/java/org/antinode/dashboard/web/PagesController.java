package org.antinode.dashboard.web;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import org.antinode.contracts.site.Sites;
import org.jspecify.annotations.Nullable;

/** The dashboard's pages. */
@Controller
@Produces(MediaType.TEXT_HTML)
final class PagesController {
    private static final String IMPORT_MAP = Shell.importMap(Libraries.IMPORTS);

    /** The import map is the only inline script, and nothing may come from another origin. */
    private static final String POLICY = "default-src 'none'; script-src 'self' '" + Asset.digest(IMPORT_MAP)
            + "'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self';"
            + " frame-ancestors 'none'";

    private final Sites sites;

    /** Which module of {@code assets/pages} draws the page, and what it is about. */
    record Route(
            String page, @Nullable String site, @Nullable String zone) {}

    PagesController(Sites sites) {
        this.sites = sites;
    }

    @Get(uris = {"/", "/sites"})
    HttpResponse<String> home() {
        return sites.all().size() == 1
                ? site(sites.all().get(0).id())
                : page(HttpStatus.OK, new Route("sites", null, null));
    }

    @Get("/sites/{site}")
    HttpResponse<String> site(String site) {
        return sites.find(site).isPresent()
                ? page(HttpStatus.OK, new Route("overview", site, null))
                : page(HttpStatus.NOT_FOUND, new Route("not-found", site, null));
    }

    @Get("/sites/{site}/zones/{zone}")
    HttpResponse<String> zone(String site, String zone) {
        return sites.find(site).flatMap(found -> found.zone(zone)).isPresent()
                ? page(HttpStatus.OK, new Route("zone", site, zone))
                : page(HttpStatus.NOT_FOUND, new Route("not-found", site, zone));
    }

    private static HttpResponse<String> page(HttpStatus status, Route route) {
        return HttpResponse.<String>status(status)
                .contentType(MediaType.TEXT_HTML + "; charset=utf-8")
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .body(Shell.html("", IMPORT_MAP, "/assets/dashboard.js", path -> path, route));
    }
}
