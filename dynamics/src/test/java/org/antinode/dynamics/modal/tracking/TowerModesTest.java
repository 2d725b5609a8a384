package org.antinode.dynamics.modal.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three weeks of modes of a 190 m tower with no known fault, from pyOMA-dev/pyoma-monitoring. */
@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class TowerModesTest {
    /** From an independent analysis of the same file. */
    private static final double[] GROUPS = {0.35, 0.63, 1.31, 2.05, 3.31};

    private static final double HALF_WAY = 260;

    @Test
    void followsTheFiveGroupsAndRaisesNothing() throws IOException {
        History history = replay(GROUPS[0], 0);

        assertThat(history.raised).isEmpty();
        assertThat(history.baselines()).hasSize(GROUPS.length);
        for (int i = 0; i < GROUPS.length; i++) {
            assertThat(history.baselines().get(i)).isCloseTo(GROUPS[i], withinPercentage(1.5));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.05, 0.05})
    void raisesOneShiftWhenAnyGroupMoves(double change) throws IOException {
        for (double group : GROUPS) {
            History history = replay(group, change);

            assertThat(history.raised).as("%s Hz", group).hasSize(1);
            assertThat(history.cleared).as("%s Hz", group).isEmpty();
            Shift shift = history.state.shifts().get(0);
            assertThat(shift.from()).isCloseTo(group, withinPercentage(1.5));
            assertThat(shift.change()).isCloseTo(change, within(0.01));
            assertThat(History.hours(shift.since())).isBetween(HALF_WAY, HALF_WAY + 24);
        }
    }

    static History replay(double group, double change) throws IOException {
        Path file = Path.of(System.getProperty("antinode.recordings"), "tower-modes", "modes_30min.csv");
        Map<Double, List<Double>> windows = new TreeMap<>();
        List<String> lines = Files.readAllLines(file);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            double hours = Double.parseDouble(cells[1]);
            double frequency = Double.parseDouble(cells[2]);
            boolean moved = hours >= HALF_WAY && Math.abs(frequency / group - 1) < 0.08;
            windows.computeIfAbsent(hours, key -> new ArrayList<>()).add(frequency * (moved ? 1 + change : 1));
        }
        History history = new History();
        windows.forEach((hours, frequencies) -> history.see(hours, null, frequencies));
        return history;
    }
}
