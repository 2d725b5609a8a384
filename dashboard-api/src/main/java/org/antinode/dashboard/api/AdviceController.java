package org.antinode.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Choices;
import org.antinode.contracts.NotFoundException;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.advice.Guidance;
import org.antinode.contracts.advice.ModeModel;
import org.antinode.contracts.event.BaselineReset;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.event.Decision;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.antinode.dashboard.live.EventPublisher;
import org.antinode.dashboard.view.ZoneViews;
import org.antinode.dynamics.design.hardware.Change;
import org.antinode.records.Records;
import org.jspecify.annotations.Nullable;

/** The tuner's advice, what a person does with it, and what other changes would give. */
@Controller("/api/v1/sites/{site}")
@ExecuteOn(TaskExecutors.BLOCKING)
@Secured(Roles.VIEWER)
final class AdviceController {
    private static final int MOST_RECOMMENDATIONS = 10_000;
    private static final Duration TUNER_PATIENCE = Duration.ofSeconds(8);

    private final Sites sites;
    private final Records records;
    private final ZoneViews views;
    private final EventPublisher publisher;
    private final Clock clock;

    AdviceController(Sites sites, Records records, ZoneViews views, EventPublisher publisher, Clock clock) {
        this.sites = sites;
        this.records = records;
        this.views = views;
        this.publisher = publisher;
        this.clock = clock;
    }

    @Get("/recommendations")
    List<Recommendation> list(
            String site,
            @QueryValue @Nullable String zone,
            @QueryValue @Nullable String state,
            @QueryValue(defaultValue = "100") String limit) {
        Site found = sites.get(site);
        return records.recommendations(
                site,
                zone == null ? null : found.getZone(zone).id(),
                Query.choice("state", state, Recommendation.State.class),
                Query.count("limit", limit, MOST_RECOMMENDATIONS));
    }

    @Get("/recommendations/{id}")
    Recommendation one(String site, String id) {
        return records.recommendation(sites.get(site).id(), id)
                .orElseThrow(() -> new NotFoundException("recommendation", id));
    }

    /** The body is required, even if it is only {@code {}}: a page on another origin cannot send JSON without asking. */
    @Post("/recommendations/{id}/apply")
    @Secured(Roles.OPERATOR)
    HttpResponse<Recommendation> apply(String site, String id, @Body JsonNode body) throws InterruptedException {
        Answer answer = Answer.of(body);
        Recommendation advice = proposed(site, id);
        Change done = answer.change();
        if (done != null && done.changesNothing()) {
            throw new BadInputException(
                    "Those amounts change nothing. To leave the damper as it is, dismiss the advice.");
        }
        Guidance instead = done == null || done.equals(advice.guidance().change())
                ? null
                : whatIf(sites.get(site), advice.damper(), done);
        return decide(new Decision(site, advice.zone(), id, clock.instant(), true, instead, answer.note()));
    }

    @Post("/recommendations/{id}/dismiss")
    @Secured(Roles.OPERATOR)
    HttpResponse<Recommendation> dismiss(String site, String id, @Body JsonNode body) throws InterruptedException {
        String note = Answer.of(body).note();
        return decide(new Decision(site, proposed(site, id).zone(), id, clock.instant(), false, null, note));
    }

    private Recommendation proposed(String site, String id) {
        Recommendation advice = one(site, id);
        if (advice.state() != Recommendation.State.PROPOSED) {
            throw conflict(advice);
        }
        return advice;
    }

    /** Answers 200 once the tuner has acted, or 202 if it is slow: the decision is then safe in Kafka. */
    private HttpResponse<Recommendation> decide(Decision decision) throws InterruptedException {
        publisher.publish(decision);
        Instant deadline = clock.instant().plus(TUNER_PATIENCE);
        Recommendation now = one(decision.site(), decision.recommendation());
        while (now.state() == Recommendation.State.PROPOSED && clock.instant().isBefore(deadline)) {
            Thread.sleep(100);
            now = one(decision.site(), decision.recommendation());
        }
        if (now.state() == Recommendation.State.PROPOSED) {
            return HttpResponse.accepted().body(now);
        }
        if (!decision.time().equals(now.decidedAt())) {
            throw conflict(now);
        }
        return HttpResponse.ok(now);
    }

    private static HttpStatusException conflict(Recommendation advice) {
        return new HttpStatusException(
                HttpStatus.CONFLICT,
                "This advice is already " + Choices.word(advice.state()).replace('-', ' ')
                        + ", so nothing was changed.");
    }

    @Get("/dampers/{damper}/what-if")
    Guidance whatIf(String site, String damper, HttpRequest<?> request) {
        return whatIf(
                sites.get(site),
                damper,
                Answer.change(name -> request.getParameters().getFirst(name).orElse("0")));
    }

    private Guidance whatIf(Site site, String damper, Change change) {
        Zone zone = site.getZoneOfDamper(damper);
        List<DamperHealth.Verdict> verdicts = records.latest(Topics.DAMPERS, site.id(), zone.id()).stream()
                .flatMap(health -> health.dampers().stream())
                .toList();
        int revision = records.latest(Topics.WORK, site.id(), zone.id()).stream()
                .mapToInt(DamperWork::revision)
                .max()
                .orElse(0);
        boolean measured = verdicts.stream()
                .anyMatch(verdict -> verdict.diagnosis().id().equals(damper)
                        && verdict.diagnosis().frequency() != null
                        && verdict.window().revision() >= revision);
        return ModeModel.around(
                        damper,
                        views.known(site, zone),
                        verdicts.stream().map(DamperHealth.Verdict::diagnosis).toList())
                .filter(model -> measured)
                .orElseThrow(
                        () -> new HttpStatusException(
                                HttpStatus.CONFLICT,
                                "A change cannot be tried yet. That needs the damper to have been"
                                        + " measured moving since any work on it, and its mode's modalMass and damping to be known."))
                .whatIf(damper, change);
    }

    /** Accepts the zone's shifted frequencies as its new normal, which clears its structure alerts. */
    @Post("/zones/{zone}/relearn")
    @Secured(Roles.OPERATOR)
    HttpResponse<Void> relearn(String site, String zone, @Body JsonNode body) throws InterruptedException {
        if (!body.isObject() || !body.isEmpty()) {
            throw new BadInputException("Expected the body {}.");
        }
        publisher.publish(new BaselineReset(site, sites.get(site).getZone(zone).id(), clock.instant()));
        return HttpResponse.accepted();
    }
}
