package org.antinode.app.design;

import java.util.List;

/** The report as one web page, which needs no script and no network. */
final class DesignPage {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2530; background: #fff; max-width: 900px;
                   margin: 2rem auto; padding: 0 1rem; }
            h1 { font-size: 1.6rem; overflow-wrap: anywhere; }
            h2 { font-size: 1.15rem; margin: 2rem 0 .5rem; }
            p { margin: .3rem 0; }
            section { overflow-x: auto; }
            .warnings { border-left: 4px solid #c25400; padding-left: 1rem; }
            .warnings h2 { margin-top: 0; }
            .warnings { margin-top: 1.5rem; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { text-align: right; padding: .2rem .8rem; border-bottom: 1px solid #dde2e8; white-space: nowrap; }
            svg { width: 100%; min-width: 640px; font-size: 13px; fill: #1c2530; break-inside: avoid; }
            polyline { fill: none; stroke-width: 1.5; stroke-linejoin: round; }
            .middle, .number { text-anchor: middle; } .end { text-anchor: end; }
            .number { fill: #fff; font-size: 11px; font-weight: 600; }
            .grid { stroke: #1c2530; stroke-opacity: .1; stroke-width: 1; } .frame { fill: none; stroke: #8994a1; }
            .without { stroke: #9aa3ad; stroke-width: 1.2; } .with { stroke: #0b62b8; stroke-width: 1.8; }
            .shade { fill: #51708f; shape-rendering: crispEdges; } .beam { stroke: #1c2530; stroke-width: 3; }
            .damper { fill: #0b62b8; } .hanger { stroke: #0b62b8; stroke-width: 1; }
            .force { stroke: #c25400; stroke-width: 2.5; } .point { fill: #fff; stroke: #1c2530; stroke-width: 2; }
            .shape0 { stroke: #56a3d9; } .shape1 { stroke: #009e73; stroke-dasharray: 8 3; }
            .shape2 { stroke: #cc79a7; stroke-dasharray: 3 3; } .shape3 { stroke: #b58900; stroke-dasharray: 8 3 2 3; }
            .shape4 { stroke: #8994a1; }
            </style>
            """;

    private DesignPage() {}

    static String of(Solution solution, DesignReport report) {
        List<Section> sections = Sections.of(report, solution.dimensions());
        StringBuilder page = new StringBuilder(HEAD);
        page.append(element("title", report.name())).append(element("h1", report.name()));
        sections.get(0).sentences().forEach(sentence -> page.append(element("p", sentence)));
        // Warnings come last in a terminal, where the end is what stays in view, and first on a page.
        int end = report.warnings().isEmpty() ? sections.size() : sections.size() - 1;
        sections.subList(end, sections.size()).forEach(section -> page.append(html(section, "warnings")));
        page.append(html(sections.get(1), "figures"));
        if (solution.dimensions() > 0) {
            page.append(plot("Placement", new PlacementPlot(solution).draw()));
        }
        int cases = solution.problem().loadCases().size();
        for (int i = 0; i < cases; i++) {
            ResponsePlots plots = new ResponsePlots(Probe.of(solution.problem(), i), solution.dampers());
            String which = cases > 1 ? ", load case " + (i + 1) : "";
            page.append(plot("Frequency response" + which, plots.frequencyResponse()));
            page.append(plot("Impulse response" + which, plots.impulseResponse()));
        }
        sections.subList(2, end).forEach(section -> page.append(html(section, "figures")));
        return page.append("</html>\n").toString();
    }

    private static String plot(String title, String svg) {
        return "<section>" + element("h2", title) + svg + "</section>\n";
    }

    private static String html(Section section, String style) {
        StringBuilder html = new StringBuilder("<section class=\"" + style + "\">" + element("h2", section.title()));
        section.sentences().forEach(sentence -> html.append(element("p", sentence)));
        if (!section.table().isEmpty()) {
            html.append("<table>");
            for (int row = 0; row < section.table().size(); row++) {
                html.append("<tr>");
                for (String cell : section.table().get(row)) {
                    html.append(element(row == 0 ? "th" : "td", cell));
                }
                html.append("</tr>");
            }
            html.append("</table>");
        }
        return html.append("</section>\n").toString();
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + Svg.escape(text) + "</" + tag + ">\n";
    }
}
