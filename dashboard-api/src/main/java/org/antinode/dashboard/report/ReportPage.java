package org.antinode.dashboard.report;

import static java.util.Objects.requireNonNull;
import static org.antinode.dashboard.report.Markup.all;
import static org.antinode.dashboard.report.Markup.table;
import static org.antinode.dashboard.report.Markup.tag;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.antinode.contracts.Figures;
import org.antinode.dashboard.history.ComfortVerdict;
import org.antinode.dashboard.history.Coverage;
import org.antinode.dashboard.history.DamperTrend;
import org.antinode.dashboard.history.EventLog;
import org.antinode.dashboard.history.Outcome;
import org.antinode.dashboard.history.PastEvent;
import org.antinode.dashboard.history.ZoneHistory;
import org.antinode.records.DamperRecord;
import org.antinode.records.Period;
import org.jspecify.annotations.Nullable;

/** The report as a document: the answer on its first sheet, a sheet for each zone, then the events. */
final class ReportPage {
    static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

    private static final String STYLES = resource("report.css");
    private static final String METHOD = resource("method.html");

    /** The fill of a gap, which every chart refers to. */
    private static final Markup HATCH = new Markup("""
            <svg class="definitions" aria-hidden="true"><pattern id="hatch" width="4" height="4" \
            patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M2 0v4" stroke="#777" \
            stroke-width=".7"/></pattern></svg>""");

    private final PerformanceReport report;
    private final Print print;

    ReportPage(PerformanceReport report) {
        this.report = report;
        print = new Print(report.timezone());
    }

    private static String resource(String name) {
        try (InputStream text = requireNonNull(ReportPage.class.getResourceAsStream(name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String standalone() {
        return document("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">", Markup.NONE);
    }

    /** Says why there is no report, to someone who asked for one in a browser. */
    static String refusal(String reason) {
        return "<!doctype html>"
                + tag(
                                "html lang=\"en\"",
                                tag("title", "No report"),
                                tag("style", new Markup(STYLES)),
                                tag("h1", "No report"),
                                tag("p", reason, " ", tag("a href=\"?\"", "Show the last year instead.")))
                        .html();
    }

    /** With controls above it, which are not printed. */
    String served() {
        String from = LocalDate.ofInstant(report.from(), report.timezone()).toString();
        String to = LocalDate.ofInstant(report.to().minusSeconds(1), report.timezone())
                .toString();
        String period = "?from=" + report.from() + "&amp;to=" + report.to();
        String site = "/sites/" + Markup.escape(report.site());
        return document(
                "<script type=\"module\" src=\"/assets/pages/report.js\"></script>",
                tag(
                        "form class=\"controls\"",
                        tag("a href=\"" + site + "/history" + period + "\"", "← History"),
                        tag(
                                "label",
                                "From ",
                                new Markup("<input type=\"date\" name=\"from\" required value=\"" + from + "\">")),
                        tag(
                                "label",
                                "To ",
                                new Markup("<input type=\"date\" name=\"to\" required value=\"" + to + "\">")),
                        tag("button", "Show"),
                        tag("button type=\"button\" id=\"print\"", "Print or save as PDF"),
                        tag("a href=\"" + site + "/report" + period + "&amp;download=true\"", "Download")));
    }

    private String document(String head, Markup controls) {
        Period period = new Period(report.from(), report.to());
        String title = "Performance report: " + report.name() + ", " + print.range(report.from(), report.to());
        Markup body = tag(
                "main",
                front(),
                report.zones().stream().map(zone -> {
                    List<PastEvent> events = report.log().events().stream()
                            .filter(event -> event.zone().equals(zone.id()) && period.contains(event.time()))
                            .toList();
                    return new ZoneSection(zone, new ZoneCharts(zone, period, report.timezone(), events), print)
                            .markup();
                }),
                new EventsSection(report, print).markup(),
                new Markup(METHOD));
        String footer = (report.simulated() ? "SIMULATED DATA · " : "") + report.name() + " · "
                + print.range(report.from(), report.to());
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                %s
                <link rel="icon" href="data:,">
                %s
                <style>
                %s@page { @bottom-left { content: "%s"; } }
                </style>
                </head>
                %s
                </html>
                """.formatted(
                        head,
                        tag("title", title).html(),
                        STYLES,
                        cssText(footer),
                        tag("body", controls, HATCH, body).html());
    }

    /** Nothing but letters, digits and spaces is left unescaped, so a name can end neither its string nor the style. */
    private static String cssText(String text) {
        return text.codePoints()
                .mapToObj(c -> c == ' ' || Character.isLetterOrDigit(c)
                        ? Character.toString(c)
                        : "\\" + Integer.toHexString(c) + " ")
                .collect(Collectors.joining());
    }

    private Markup front() {
        String events =
                report.log().tallies().stream().map(EventLog.Tally::words).collect(Collectors.joining(", "));
        return all(
                tag(
                        "header",
                        tag("p class=\"kind\"", "Vibration performance report"),
                        tag("h1", report.name()),
                        tag("p class=\"period\"", print.range(report.from(), report.to())),
                        tag(
                                "p class=\"note\"",
                                "Times are in " + report.timezone().getId().replace('_', ' ') + ". Made by Antinode on "
                                        + print.day(report.madeAt()) + ".")),
                report.simulated()
                        ? tag(
                                "p class=\"simulated\"",
                                tag("b", "Simulated data."),
                                " No real building is behind this report.")
                        : Markup.NONE,
                tag(
                        "section",
                        tag("h2", "Summary"),
                        tag("p class=\"answer\"", report.summary()),
                        tag(
                                "p",
                                Print.prose("Comfort was measured for " + Coverage.words(report.coverage())
                                        + " of the period."),
                                events.isEmpty() ? "" : " Recorded: " + events + "."),
                        table(
                                "summary",
                                List.of("Zone", "Criterion", "Measured", "Time over", "Comfort"),
                                report.zones().stream().map(this::comfortRow)),
                        dampers(),
                        new EventsSection(report, print).main(),
                        report.outcome() == Outcome.NO_DATA ? Markup.NONE : key()));
    }

    private String otherLimits(ComfortVerdict verdict) {
        Instant until = verdict.earlierCriterionUntil();
        if (until != null) {
            return "; readings up to about " + print.day(until.minusSeconds(1))
                    + " were judged by an earlier criterion";
        }
        return verdict.limits().isEmpty() ? "" : "; another limit was in force in this period";
    }

    private List<Object> comfortRow(ZoneHistory zone) {
        ComfortVerdict verdict = zone.comfort();
        return List.of(
                tag("b", zone.name()),
                all(
                        verdict.criterion().name(),
                        tag("div class=\"note\"", Print.prose(ZoneSection.limits(verdict)), otherLimits(verdict))),
                Coverage.words(verdict.coverage()),
                verdict.outcome() == Outcome.NO_DATA ? Print.UNKNOWN : Print.hours(verdict.secondsOver()),
                Print.comfort(verdict.outcome()));
    }

    private Markup dampers() {
        List<List<Object>> rows = new ArrayList<>();
        for (ZoneHistory zone : report.zones()) {
            for (DamperTrend damper : zone.dampers()) {
                double faulty = damper.states().stream()
                        .filter(each -> each.state().isFault())
                        .mapToDouble(DamperTrend.TimeIn::seconds)
                        .sum();
                rows.add(List.of(
                        tag("b", damper.name()),
                        atLast(damper.last()),
                        Coverage.words(damper.coverage()),
                        damper.outcome() == Outcome.NO_DATA
                                ? Print.UNKNOWN
                                : faulty == 0 ? "none" : Figures.duration(faulty),
                        Print.damper(damper.outcome())));
            }
        }
        return rows.isEmpty()
                ? Markup.NONE
                : table(
                        "summary",
                        List.of("Damper", "At its last check", "Judged", "Time at fault", "Over the period"),
                        rows.stream());
    }

    private Markup atLast(@Nullable DamperRecord last) {
        if (last == null) {
            return all(Print.UNKNOWN);
        }
        String state = DamperTrend.words(last);
        return all(
                Character.toUpperCase(state.charAt(0)) + state.substring(1),
                last.effectiveness() == null || !last.representative()
                        ? ""
                        : ", at " + Math.round(100 * last.effectiveness()) + "\u00a0% of its best effect",
                tag("div class=\"note\"", print.moment(last.time())));
    }

    private static Markup key() {
        return all(
                tag("h3", "Reading the charts"),
                tag(
                        "ul class=\"key\"",
                        sample("under", "M3 12V4h10v8z", "Within the limit"),
                        sample("over", "M3 12V0h10v12z", "Over the limit"),
                        sample("gap", "M0 12V0h16v12z", "No data"),
                        sample("limit", "M0 6h16", "Limit, or a damper's threshold"),
                        sample("mean", "M1 6h14", "Mean of the analyses"),
                        sample("spread", "M0 10V2h16v8z", "Lowest to highest analysis"),
                        sample("sign", "M8 2l5 9h-10z", "Damper or structure alert"),
                        sample("sign open", "M8 2.5a3.5 3.5 0 1 0 .01 0z", "Complaint"),
                        sample("sign", "M8 .5l5 5.5l-5 5.5l-5-5.5z", "Retune or repair")));
    }

    private static Markup sample(String style, String path, String words) {
        return tag(
                "li",
                tag(
                        "svg viewBox=\"0 0 16 12\" aria-hidden=\"true\"",
                        tag("path class=\"" + style + "\" d=\"" + path + "\"")),
                words);
    }
}
