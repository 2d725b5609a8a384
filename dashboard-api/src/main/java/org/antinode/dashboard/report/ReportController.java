package org.antinode.dashboard.report;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Clock;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.dashboard.history.Periods;
import org.antinode.dashboard.web.Page;
import org.antinode.records.Period;
import org.antinode.records.Records;
import org.jspecify.annotations.Nullable;

/** The performance report, as a page and as JSON. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
@Secured(Roles.VIEWER)
final class ReportController {
    private final Sites sites;
    private final Records records;
    private final Clock clock;

    ReportController(Sites sites, Records records, Clock clock) {
        this.sites = sites;
        this.records = records;
        this.clock = clock;
    }

    @Get("/api/v1/sites/{site}/report")
    PerformanceReport report(String site, @QueryValue @Nullable String from, @QueryValue @Nullable String to) {
        Site found = sites.get(site);
        return PerformanceReport.of(records, found, Periods.read(found, from, to, records, clock.instant()), clock);
    }

    @Get(value = "/sites/{site}/report", produces = MediaType.TEXT_HTML)
    HttpResponse<String> page(
            String site,
            @QueryValue @Nullable String from,
            @QueryValue @Nullable String to,
            @QueryValue(defaultValue = "false") boolean download) {
        if (sites.find(site).isEmpty()) {
            return Page.framed(HttpStatus.NOT_FOUND, new Page.Route("not-found", site, null, null));
        }
        PerformanceReport report;
        try {
            report = report(site, from, to);
        } catch (BadInputException e) {
            return html(HttpStatus.BAD_REQUEST, ReportPage.refusal(String.valueOf(e.getMessage())));
        }
        if (!download) {
            return html(HttpStatus.OK, new ReportPage(report).served());
        }
        String name = Periods.attachment(sites.get(site), "report", new Period(report.from(), report.to()), "html");
        return html(HttpStatus.OK, report.html()).header(HttpHeaders.CONTENT_DISPOSITION, name);
    }

    private static MutableHttpResponse<String> html(HttpStatus status, String page) {
        return HttpResponse.<String>status(status)
                .contentType(MediaType.TEXT_HTML + "; charset=utf-8")
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .header(
                        "Content-Security-Policy",
                        ReportPage.POLICY + "; script-src 'self'; form-action 'self'; frame-ancestors 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .body(page);
    }
}
