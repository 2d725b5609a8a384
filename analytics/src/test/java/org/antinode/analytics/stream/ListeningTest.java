package org.antinode.analytics.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListeningTest {
    private static final long START = 1_000_000;

    /** Ticks each half second, with no work done, from one time up to another. */
    private static void tick(Listening listening, long from, long to) {
        for (long now = from; now <= to; now += 500) {
            listening.tick(now, 0);
        }
    }

    @Test
    void afterAStartOnlyThoseNotHeardSinceAreExcused() {
        Listening listening = new Listening(START, 0);

        assertThat(listening.pauseAt(START + 3000, START - 1)).isEqualTo(START + 20_000);
        assertThat(listening.pauseAt(START + 3000, START)).isEqualTo(START + 3000);
    }

    @ParameterizedTest
    @CsvSource({"2000, 0, 3000", "2001, 0, 4002", "9000, 0, 18000", "9000, 8000, 12000", "2900, 1000, 3000"})
    void aWaitForKafkaIsGivenAsLongAgainAndTheThreadsOwnWorkOnlyTimeToRead(long gap, long worked, long pauseAfter) {
        Listening listening = new Listening(START, 0);
        long heard = START + 60_000;
        tick(listening, START, heard);

        listening.tick(heard + gap, worked);

        assertThat(listening.pauseAt(heard + 3000, heard)).isEqualTo(heard + pauseAfter);
    }

    @Test
    void amongManyABacklogPutsOffTimeOutsOnlyWhileItIsBeingRead() {
        Listening listening = new Listening(START, 0);
        tick(listening, START, START + 60_000);
        listening.read(START + 20_000, START + 60_000);

        assertThat(listening.heardTo(START + 62_999, true)).isEqualTo(START + 20_000);
        assertThat(listening.heardTo(START + 63_000, true)).isEqualTo(START + 63_000);
    }

    @Test
    void waitsThatNeverEndDoNotHideADeadSensor() {
        Listening listening = new Listening(START, 0);
        for (long now = START; now < START + 600_000; now += 5000) {
            listening.tick(now, 0);
        }

        assertThat(listening.pauseAt(START + 3000, START)).isEqualTo(START + 43_000);
        assertThat(listening.since()).isEqualTo(START);
    }
}
