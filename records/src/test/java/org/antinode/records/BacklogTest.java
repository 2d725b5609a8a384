package org.antinode.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.antinode.records.StorageStatus.State;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final TopicPartition LEVELS = new TopicPartition("antinode.levels", 0);

    private final Backlog backlog = new Backlog(Instant.EPOCH);

    private Backlog.Finding at(int second, long stored, long end, boolean failing) {
        return backlog.next(Instant.ofEpochSecond(second), Map.of(LEVELS, stored), Map.of(LEVELS, end), failing);
    }

    @Test
    void aReaderThatIsAlwaysAMomentBehindIsFine() {
        for (int second = 0; second < 100; second += 2) {
            assertThat(at(second, 10L * second, 10L * second + 5, false).state())
                    .isEqualTo(State.OK);
        }
    }

    @Test
    void anOutageIsSeenFromOffsetsAloneAndLastsUntilTheBacklogIsGone() {
        at(0, 0, 5, false);

        assertThat(at(20, 0, 200, false).state()).isEqualTo(State.OK);
        assertThat(at(21, 0, 210, false)).isEqualTo(new Backlog.Finding(State.WAITING, Instant.EPOCH, 210));
        assertThat(at(60, 100, 600, false)).isEqualTo(new Backlog.Finding(State.CATCHING_UP, Instant.EPOCH, 500));
        assertThat(at(70, 690, 700, false).state()).isEqualTo(State.CATCHING_UP);
        assertThat(at(72, 715, 720, false).state()).isEqualTo(State.OK);
    }

    @Test
    void aFailingDatabaseIsReportedAtOnce() {
        assertThat(at(0, 0, 5, true)).isEqualTo(new Backlog.Finding(State.WAITING, Instant.EPOCH, 5));
    }
}
