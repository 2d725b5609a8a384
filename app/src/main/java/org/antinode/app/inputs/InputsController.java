package org.antinode.app.inputs;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.antinode.ingest.live.InputStatus;
import org.antinode.ingest.live.LiveInput;

/** Whether the broker and the watched folder are delivering. It is for monitors; a load balancer should ask for readiness. */
@Controller("/health/inputs")
@Secured(SecurityRule.IS_ANONYMOUS)
final class InputsController {
    private final Running running;

    record Running(List<LiveInput> inputs) {}

    record Report(String status, Map<String, InputStatus> inputs) {}

    InputsController(Running running) {
        this.running = running;
    }

    @Get
    HttpResponse<Report> inputs() {
        Map<String, InputStatus> each = new TreeMap<>();
        running.inputs.forEach(input -> each.put(input.label(), input.status()));
        return each.values().stream().allMatch(InputStatus::working)
                ? HttpResponse.ok(new Report("UP", each))
                : HttpResponse.status(HttpStatus.SERVICE_UNAVAILABLE).body(new Report("DOWN", each));
    }
}
