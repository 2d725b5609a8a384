package org.antinode.app.recording;

import java.nio.file.Path;
import java.util.List;
import org.antinode.analytics.recording.ChannelChart;
import org.antinode.analytics.recording.Report;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Site;
import org.antinode.dashboard.web.StandalonePage;
import org.jspecify.annotations.Nullable;

/** An analysis as one self-contained page. */
final class HtmlReport {

    record Page(
            List<String> files,
            @Nullable String site,
            boolean simulated,
            List<ZoneDesign> zones,
            List<String> understood,
            Report report,
            List<ChannelChart> charts) {}

    /** What the site file says of a zone, under the names that the dashboard's components know. */
    record ZoneDesign(String id, String name, List<DesignMode> designModes, List<Damper> dampers, double threshold) {}

    private HtmlReport() {}

    static String of(Analysis analysis) {
        return of(page(analysis, analysis.files().stream().map(HtmlReport::name).toList()));
    }

    static String of(Page page) {
        return StandalonePage.of("analysis", page);
    }

    static Page page(Analysis analysis, List<String> files) {
        Site site = analysis.site();
        List<ZoneDesign> zones = site == null
                ? List.of()
                : site.zones().stream()
                        .map(zone -> new ZoneDesign(
                                zone.id(),
                                zone.name(),
                                zone.modes(),
                                zone.dampers(),
                                zone.monitoring().effectiveness()))
                        .toList();
        return new Page(
                files,
                site == null ? null : site.name(),
                site != null && site.simulated(),
                zones,
                analysis.understood(),
                analysis.report(),
                analysis.charts());
    }

    private static String name(Path input) {
        return input.toString().equals("-") ? "Standard input" : String.valueOf(input.getFileName());
    }
}
