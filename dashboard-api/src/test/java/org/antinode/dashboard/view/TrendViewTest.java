package org.antinode.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

final class TrendViewTest {
    private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    @Test
    void keepsTheWorstShareOfEachTenSecondsAndLeavesGaps() {
        TrendView trend = TrendView.of(
                "hall",
                List.of(second(25, 1.0), second(0, 2.0), second(9, 6.0), second(-2000, 40.0), second(45, null)));

        assertThat(trend.end()).isEqualTo(NOON.plusSeconds(30));
        assertThat(trend.shares()).hasSize(90).endsWith(null, 1.5f, null, 0.25f).doesNotContain(10f);
    }

    @Test
    void isEmptyWhenNothingWasJudged() {
        assertThat(TrendView.of("hall", List.of(second(0, null)))).isEqualTo(new TrendView("hall", null, List.of()));
    }

    private static LevelView second(int after, @Nullable Double reading) {
        return new LevelView(NOON.plusSeconds(after), 100, 0, 0, 0, 0, 0, 0, reading, reading == null ? null : 4.0);
    }
}
