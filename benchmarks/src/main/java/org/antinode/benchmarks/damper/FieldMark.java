package org.antinode.benchmarks.damper;

import java.util.EnumSet;
import java.util.Set;
import org.antinode.dynamics.damper.Assessment;

/** What a run earns. It is one of the first three, and may be harmful as well. */
enum FieldMark {
    RIGHT,
    UNDECIDED,
    /** The wrong verdict, or a fault by the wrong name. */
    WRONG,
    FALSE_ALARM,
    MISSED,
    HARMFUL_ADVICE;

    /** Advice is harmful if it raises the RMS acceleration in service by more than the scatter between loads. */
    private static final double MAX_EFFECT = 1.03;

    /** @param adviceEffect the RMS acceleration in service after following the advice, over that before */
    static Set<FieldMark> of(Set<Assessment.Cause> causes, Assessment found, double adviceEffect) {
        Set<FieldMark> marks = switch (found.verdict()) {
            case UNDECIDED -> EnumSet.of(UNDECIDED);
            case SOUND -> causes.isEmpty() ? EnumSet.of(RIGHT) : EnumSet.of(WRONG, MISSED);
            case FAULTY ->
                causes.isEmpty()
                        ? EnumSet.of(WRONG, FALSE_ALARM)
                        : EnumSet.of(causes.contains(found.cause()) ? RIGHT : WRONG);
        };
        if (adviceEffect > MAX_EFFECT) {
            marks.add(HARMFUL_ADVICE);
        }
        return marks;
    }
}
