package org.antinode.app.metrics;

import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.nio.charset.StandardCharsets;

/** The metrics, open to anyone as the health checks are. */
@Controller("/prometheus")
@Requires(bean = Prometheus.class)
@Secured(SecurityRule.IS_ANONYMOUS)
final class PrometheusController {
    private final Prometheus metrics;

    PrometheusController(Prometheus metrics) {
        this.metrics = metrics;
    }

    /** Whatever a scraper would prefer, it understands this format. */
    @Get(produces = MediaType.ALL)
    @ExecuteOn(TaskExecutors.BLOCKING)
    HttpResponse<byte[]> scrape() throws InterruptedException {
        return HttpResponse.ok(metrics.scrape().getBytes(StandardCharsets.UTF_8))
                .contentType("text/plain; version=0.0.4; charset=utf-8");
    }
}
