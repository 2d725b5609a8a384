package org.antinode.app.web;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.util.Map;
import java.util.TreeMap;
import org.antinode.contracts.kafka.Service;

/** Liveness fails when only a restart can help, and readiness whenever a service cannot do its work. */
@Controller("/health")
@Secured(SecurityRule.IS_ANONYMOUS)
final class HealthController {
    private final Services services;

    record Report(String status, Map<String, Service.Health> services) {}

    HealthController(Services services) {
        this.services = services;
    }

    @Get("/liveness")
    HttpResponse<Report> liveness() {
        return report(services.alive());
    }

    @Get("/readiness")
    HttpResponse<Report> readiness() {
        return report(services.ready());
    }

    private HttpResponse<Report> report(boolean up) {
        Map<String, Service.Health> each = new TreeMap<>();
        services.all().forEach(service -> each.put(service.name(), service.health()));
        return HttpResponse.status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(new Report(up ? "UP" : "DOWN", each));
    }
}
