package org.antinode.ingest.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.Json;
import org.antinode.contracts.Problem;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Sites;
import org.jspecify.annotations.Nullable;

/** Takes blocks of samples. Good blocks are kept even when others beside them are refused. */
@Controller("/api/v1/sites/{site}/samples")
@Secured(Roles.DEVICE)
final class SamplesController {
    private final Sites sites;
    private final SamplePublisher publisher;
    private final Clock clock;

    record Receipt(int accepted, long samples) {}

    record Shortfall(
            @JsonUnwrapped Problem problem, @JsonUnwrapped Receipt receipt, List<Posted.Refused> refused) {}

    SamplesController(Sites sites, SamplePublisher publisher, Clock clock) {
        this.sites = sites;
        this.publisher = publisher;
        this.clock = clock;
    }

    @Post
    @ExecuteOn(TaskExecutors.BLOCKING)
    HttpResponse<Object> post(String site, @Body byte @Nullable [] body) {
        List<SampleBlock> good = new ArrayList<>();
        List<Posted.Refused> refused = new ArrayList<>();
        for (Posted posted : PostedBlocks.read(body == null ? new byte[0] : body, sites.get(site), clock.instant())) {
            if (posted instanceof Posted.Accepted accepted) {
                good.add(accepted.block());
            } else {
                refused.add((Posted.Refused) posted);
            }
        }
        if (!publisher.publish(good)) {
            String detail =
                    "Kafka did not acknowledge the samples, so count none as taken. Send the request again: a block"
                            + " that arrives twice is counted once.";
            return problem(HttpStatus.SERVICE_UNAVAILABLE, detail, new Receipt(0, 0), refused)
                    .header("Retry-After", "5");
        }
        Receipt receipt = new Receipt(
                good.size(),
                good.stream().mapToLong(block -> block.values().length).sum());
        return refused.isEmpty()
                ? HttpResponse.accepted().body(receipt)
                : problem(HttpStatus.UNPROCESSABLE_ENTITY, explain(refused, good.size()), receipt, refused);
    }

    private static String explain(List<Posted.Refused> refused, int taken) {
        Posted.Refused first = refused.get(0);
        return "Block " + first.index() + (first.sensor() == null ? "" : " (sensor " + first.sensor() + ")")
                + " was refused. "
                + first.reason()
                + (refused.size() == 1 ? "" : " In all " + refused.size() + " blocks were refused.")
                + switch (taken) {
                    case 0 -> " Nothing was taken.";
                    case 1 -> " The other block was taken.";
                    default -> " The other " + taken + " blocks were taken.";
                };
    }

    private static MutableHttpResponse<Object> problem(
            HttpStatus status, String detail, Receipt receipt, List<Posted.Refused> refused) {
        return HttpResponse.status(status)
                .contentType(Problem.MEDIA_TYPE)
                .body(Json.bytes(
                        new Shortfall(new Problem(status.getReason(), status.getCode(), detail), receipt, refused)));
    }
}
