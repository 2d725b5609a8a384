package org.antinode.app.recording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.analytics.recording.Report;
import org.antinode.contracts.Figures;
import org.antinode.dynamics.modal.Mode;
import org.antinode.dynamics.signal.Band;
import org.jspecify.annotations.Nullable;

/** An analysis as a person reads it in a terminal: verdicts in words, with the figures that an engineer would check. */
final class TextReport {
    private static final int WIDTH = 100;

    private final Analysis analysis;
    private final Report report;
    private final List<String> lines = new ArrayList<>();

    private TextReport(Analysis analysis) {
        this.analysis = analysis;
        report = analysis.report();
    }

    static String of(Analysis analysis) {
        TextReport text = new TextReport(analysis);
        text.lines.add("Recording");
        analysis.understood().forEach(text::paragraph);
        text.levels();
        text.comfort();
        text.modes();
        text.decays();
        text.dampers();
        text.warnings();
        return String.join(System.lineSeparator(), text.lines);
    }

    private void levels() {
        heading("Levels, in m/s² without gravity; the dose (VDV) in m/s^1.75");
        table(
                List.of(
                        "Channel",
                        "Axis",
                        "Peak",
                        "RMS",
                        "Dominant",
                        "Weighting",
                        "Weighted RMS",
                        "MTVV",
                        "VDV",
                        "Response factor"),
                report.channels().stream()
                        .map(channel -> List.of(
                                channel.id(),
                                channel.axis().toString(),
                                figure(channel.peak()),
                                figure(channel.rms()),
                                channel.dominantFrequency() == null
                                        ? "-"
                                        : Figures.of(channel.dominantFrequency(), 4) + " Hz",
                                channel.weighting().toString(),
                                figure(channel.weightedRms()),
                                figure(channel.mtvv()),
                                figure(channel.vdv()),
                                figure(channel.responseFactor()))));
        paragraph("Weighted levels are valid from "
                + band(report.channels().get(0).band()) + ".");
    }

    private void comfort() {
        heading("Comfort");
        int before = lines.size();
        for (Report.Channel channel : report.channels()) {
            Report.Verdict verdict = channel.comfort();
            if (verdict != null) {
                paragraph(channel.id() + " is " + (verdict.exceeded() ? "OVER" : "within") + " the limit: "
                        + verdict.measure().words() + " "
                        + Figures.of(verdict.value(), verdict.measure()) + " against "
                        + Figures.of(verdict.limit(), verdict.measure())
                        + " (" + verdict.criterion() + ").");
            }
        }
        if (lines.size() == before) {
            paragraph(
                    analysis.site() == null
                            ? "Not judged. For a verdict, give --site or a criterion, such as --criterion iso10137-office."
                            : "Not judged: no working sensor on the structure fits its criterion.");
        }
    }

    private void modes() {
        if (!report.modes().isEmpty()) {
            Band searched = report.band();
            heading("Modes" + (searched == null ? "" : " from " + band(searched)) + ", with 95 % intervals");
            table(
                    List.of("Frequency", "Damping", "At amplitude", "From", "Shape"),
                    report.modes().stream()
                            .map(each -> List.of(
                                    Figures.interval(
                                                    each.mode().frequency(),
                                                    each.mode().frequencySd()) + " Hz",
                                    Figures.interval(
                                                    100 * each.mode().damping(),
                                                    100 * each.mode().dampingSd()) + " %",
                                    amplitude(each.mode()),
                                    each.mode().source() == Mode.Source.DECAY ? "free decay" : "ambient",
                                    shape(each))));
        }
        if (!report.harmonics().isEmpty()) {
            heading("Harmonics, from machines or people rather than the structure");
            paragraph(report.harmonics().stream()
                            .map(harmonic -> Figures.of(harmonic.frequency()))
                            .collect(Collectors.joining(", "))
                    + " Hz");
        }
    }

    private static String amplitude(Mode mode) {
        return mode.amplitude() == null ? "-" : Figures.of(mode.amplitude(), 2) + " m/s²";
    }

    private static String shape(Report.ZoneMode mode) {
        return IntStream.range(0, mode.channels().size())
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s %.2f",
                        mode.channels().get(i),
                        mode.mode().shape().get(i)))
                .collect(Collectors.joining(", "));
    }

    private void decays() {
        if (!report.decays().isEmpty()) {
            heading("Free decays, by their strongest mode");
            table(
                    List.of("At", "Frequency", "At amplitude", "Fitted damping", "By log decrement", "By half power"),
                    report.decays().stream().map(decay -> {
                        Mode strongest = Collections.max(decay.modes(), Comparator.comparingDouble(Mode::share));
                        return List.of(
                                String.format(Locale.ROOT, "%.1f s", decay.start()),
                                Figures.of(strongest.frequency(), 4) + " Hz",
                                amplitude(strongest),
                                percent(strongest.damping()),
                                percent(decay.logDecrementDamping()),
                                percent(decay.halfPowerDamping()));
                    }));
        }
    }

    private void dampers() {
        for (Report.AdvisedDamper advised : report.dampers()) {
            DamperText text = new DamperText(advised, analysis.site());
            heading(text.heading());
            text.paragraphs().forEach(this::paragraph);
            lines.addAll(text.figures());
        }
    }

    private void warnings() {
        if (!report.warnings().isEmpty()) {
            heading("Notes");
            report.warnings().forEach(warning -> paragraph(warning.message()));
        }
    }

    private void heading(String text) {
        lines.add("");
        lines.add(text);
    }

    private void paragraph(String text) {
        StringBuilder line = new StringBuilder(" ");
        for (String word : text.strip().split(" +", -1)) {
            if (line.length() + word.length() >= WIDTH) {
                lines.add(line.toString());
                line = new StringBuilder("   ");
            }
            line.append(' ').append(word);
        }
        lines.add(line.toString());
    }

    private void table(List<String> header, Stream<List<String>> body) {
        List<List<String>> rows = Stream.concat(Stream.of(header), body).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                line.append("  ")
                        .append(row.get(column))
                        .append(" ".repeat(widths[column] - row.get(column).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
    }

    private static String band(Band band) {
        return Figures.of(band.low(), 2) + " to " + Figures.of(band.high()) + " Hz";
    }

    private static String figure(@Nullable Double value) {
        return value == null ? "-" : Figures.of(value);
    }

    private static String percent(@Nullable Double fraction) {
        return fraction == null ? "-" : Figures.percent(fraction, 3);
    }
}
