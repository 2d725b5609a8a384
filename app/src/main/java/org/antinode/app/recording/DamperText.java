package org.antinode.app.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antinode.analytics.recording.Report;
import org.antinode.contracts.Choices;
import org.antinode.contracts.Figures;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.jspecify.annotations.Nullable;

/** One damper's part of the text report. */
final class DamperText {
    private final Report.AdvisedDamper advised;
    private final DamperDiagnosis damper;

    DamperText(Report.AdvisedDamper advised) {
        this.advised = advised;
        damper = advised.diagnosis();
    }

    String heading() {
        return "Damper " + damper.id() + ": " + Choices.word(damper.state());
    }

    List<String> paragraphs() {
        List<String> paragraphs = new ArrayList<>(List.of(damper.reason()));
        Optional.ofNullable(advised.recommendation())
                .ifPresent(advice -> paragraphs.add("Advice: " + advice.summary()));
        return paragraphs;
    }

    List<String> figures() {
        return Stream.of(
                        row(
                                "Damper",
                                estimate(damper.frequency(), damper.frequencySd(), 1, " Hz"),
                                estimate(damper.damping(), damper.dampingSd(), 100, " % damping")),
                        row(
                                "Bare structure",
                                estimate(damper.floorFrequency(), damper.floorFrequencySd(), 1, " Hz"),
                                estimate(damper.floorDamping(), damper.floorDampingSd(), 100, " % damping")),
                        row(
                                "Together",
                                estimate(damper.effectiveDamping(), null, 100, " % effective damping"),
                                estimate(damper.effectiveness(), damper.effectivenessSd(), 100, " % effectiveness")),
                        row("Stroke", estimate(damper.stroke(), null, 1000, " mm RMS")))
                .filter(row -> !row.isEmpty())
                .toList();
    }

    /** Empty if none of its figures is known. */
    private static String row(String label, String... figures) {
        String known = Stream.of(figures).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
        return known.isEmpty() ? "" : String.format(Locale.ROOT, "  %-16s%s", label, known);
    }

    private static String estimate(@Nullable Double value, @Nullable Double deviation, double scale, String unit) {
        if (value == null) {
            return "";
        }
        return (deviation == null ? Figures.of(scale * value) : Figures.interval(scale * value, scale * deviation))
                + unit;
    }
}
