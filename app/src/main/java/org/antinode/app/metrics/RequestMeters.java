package org.antinode.app.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.filter.ServerFilterPhase;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.UriRouteMatch;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Times each request until its answer begins, and counts the requests for samples that were refused in whole or part. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Requires(bean = Prometheus.class)
final class RequestMeters implements Ordered {
    private static final String BEGAN = "antinode.began";
    private static final String ROUTE = "antinode.route";
    private static final Pattern INPUT = Pattern.compile("/api/v1/sites/[^/]+/(samples|write|api/v2/write)/?");
    private static final Duration[] BUCKETS = LongStream.of(5, 25, 100, 250, 500, 1000, 2500, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    private static final Map<Integer, String> CAUSES = Map.of(
            400, "invalid",
            415, "invalid",
            422, "invalid",
            401, "unauthorized",
            403, "unauthorized",
            404, "unknown_site",
            413, "too_large",
            429, "rate_limited",
            503, "unavailable");
    private static final String OTHER = "other";

    private final MeterRegistry registry;

    RequestMeters(Prometheus metrics) {
        registry = metrics.registry();
        CAUSES.values().forEach(this::refusals);
        refusals(OTHER);
    }

    @Override
    public int getOrder() {
        return ServerFilterPhase.FIRST.before();
    }

    /** A route's template stands for it, because its path has names in it. */
    @RequestFilter
    void begin(HttpRequest<?> request) {
        request.setAttribute(BEGAN, System.nanoTime());
        if (RouteAttributes.getRouteMatch(request).orElse(null) instanceof UriRouteMatch<?, ?> match) {
            request.setAttribute(
                    ROUTE, match.getRouteInfo().getUriMatchTemplate().toPathString());
        }
    }

    @ResponseFilter
    void end(HttpRequest<?> request, HttpResponse<?> response) {
        request.getAttribute(BEGAN, Long.class)
                .ifPresent(began -> Timer.builder("http.server.requests")
                        .tag("method", request.getMethod().name())
                        .tag("uri", request.getAttribute(ROUTE, String.class).orElse("none"))
                        .tag("status", Integer.toString(response.code()))
                        .serviceLevelObjectives(BUCKETS)
                        .register(registry)
                        .record(System.nanoTime() - began, TimeUnit.NANOSECONDS));
        if (response.code() >= 400
                && request.getMethod() == HttpMethod.POST
                && INPUT.matcher(request.getPath()).matches()) {
            refusals(CAUSES.getOrDefault(response.code(), OTHER)).increment();
        }
    }

    private Counter refusals(String cause) {
        return registry.counter("antinode.input.refused", "cause", cause);
    }
}
