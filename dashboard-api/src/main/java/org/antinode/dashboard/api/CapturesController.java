package org.antinode.dashboard.api;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.NotFoundException;
import org.antinode.contracts.access.Roles;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Capture;
import org.antinode.contracts.event.Complaint;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Sites;
import org.antinode.dashboard.evidence.Captures;
import org.antinode.dashboard.evidence.Excerpt;
import org.antinode.dashboard.live.Waveform;
import org.antinode.dashboard.logbook.Logbook;
import org.antinode.records.Records;

/** The raw samples that were kept around alerts and complaints. */
@Controller("/api/v1/sites/{site}")
@ExecuteOn(TaskExecutors.BLOCKING)
@Secured(Roles.VIEWER)
final class CapturesController {
    private final Sites sites;
    private final Records records;
    private final Logbook logbook;

    record CaptureView(String id, Capture.Moment moment, Instant from, Instant to, List<String> sensors) {}

    CapturesController(Sites sites, Records records, Logbook logbook) {
        this.sites = sites;
        this.records = records;
        this.logbook = logbook;
    }

    @Get("/alerts/{id}/captures")
    List<CaptureView> ofAlert(String site, String id) {
        Alert alert = records.alert(sites.get(site).id(), id).orElseThrow(() -> new NotFoundException("alert", id));
        return views(Captures.of(records, site, alert.zone(), id, alert.raisedAt()));
    }

    @Get("/complaints/{id}/captures")
    List<CaptureView> ofComplaint(String site, String id) {
        Complaint complaint = records.entry(Complaint.class, sites.get(site).id(), id)
                .orElseThrow(() -> new NotFoundException("complaint", id));
        return views(Captures.of(records, site, complaint.zone(), id, complaint.time()));
    }

    @Get("/captures/{id}/sensors/{sensor}")
    List<Waveform> waveform(String site, String id, String sensor) {
        return blocks(capture(site, id), sensor).stream().map(Waveform::of).toList();
    }

    /** A file that {@code antinode analyze} reads as it is. */
    @Get(value = "/captures/{id}/sensors/{sensor}/csv", produces = MediaType.ALL)
    HttpResponse<String> download(String site, String id, String sensor) {
        Capture capture = capture(site, id);
        StringBuilder csv = new StringBuilder("time," + sensor + " (m/s2)\n");
        for (SampleBlock block : blocks(capture, sensor)) {
            for (int i = 0; i < block.values().length; i++) {
                float value = block.values()[i];
                csv.append(Nanos.toInstant(block.timeOf(i)))
                        .append(',')
                        .append(Float.isFinite(value) ? Float.toString(value) : "")
                        .append('\n');
            }
        }
        String name = sensor + "-"
                + capture.from().truncatedTo(ChronoUnit.SECONDS).toString().replaceAll("[-:]", "") + ".csv";
        return HttpResponse.ok(csv.toString())
                .contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }

    private Capture capture(String site, String id) {
        return records.entry(Capture.class, sites.get(site).id(), id)
                .orElseThrow(() -> new NotFoundException("capture", id));
    }

    private List<SampleBlock> blocks(Capture capture, String sensor) {
        if (!capture.sensors().contains(sensor)) {
            throw new NotFoundException("captured sensor", sensor);
        }
        return Excerpt.decode(logbook.read(capture.site(), capture.samples())).blocks(sensor);
    }

    private static List<CaptureView> views(List<Capture> captures) {
        return captures.stream()
                .map(each -> new CaptureView(each.id(), each.moment(), each.from(), each.to(), each.sensors()))
                .toList();
    }
}
