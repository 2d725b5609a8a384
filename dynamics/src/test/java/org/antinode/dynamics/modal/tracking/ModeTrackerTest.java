package org.antinode.dynamics.modal.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModeTrackerTest {
    private static final double DAY = 24;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {2 / 60.0, 0.5, 12})
    void reportsALastingShiftOnceAndClearsIt(double interval) {
        History history = new History();
        double wait = Math.max(DAY, 8 * interval);
        for (double hours = 0; hours < 20 * wait; hours += interval) {
            double factor = hours >= 8 * wait && hours < 14 * wait ? 0.95 : 1;
            history.see(hours, null, scattered(2.2 * factor, 3.7));
        }

        assertThat(history.raised).hasSize(1);
        Shift shift = history.raised.get(0);
        assertThat(shift.from()).isCloseTo(2.2, within(0.01));
        assertThat(shift.to()).isCloseTo(2.09, within(0.015));
        assertThat(shift.change()).isCloseTo(-0.05, within(0.007));
        assertThat(History.hours(shift.since())).isBetween(8 * wait, 8.3 * wait);
        assertThat(history.raisedAt.get(0)).isBetween(8.85 * wait, 9.6 * wait);
        assertThat(history.cleared).hasSize(1);
        assertThat(history.state.shifts()).isEmpty();
    }

    @Test
    void aShiftMustLastEvenAcrossAnOutage() {
        History history = steadyFor(5 * DAY, 2.2);
        history.see(5 * DAY, null, List.of(2.0));
        for (double hours = 20 * DAY; hours < 20 * DAY + 23; hours++) {
            history.see(hours, null, List.of(2.0));
        }
        assertThat(history.raised).isEmpty();

        for (double hours = 20 * DAY + 23; hours < 20 * DAY + 26; hours++) {
            history.see(hours, null, List.of(2.0));
        }
        assertThat(history.raised).hasSize(1);
    }

    @Test
    void neighboursThatMoveTogetherKeepTheirIds() {
        History history = steadyFor(5 * DAY, 4.0, 4.4);
        List<Integer> before = history.see(5 * DAY, null, List.of(4.4, 4.0));
        for (double hours = 5 * DAY + 1; hours < 7 * DAY; hours++) {
            assertThat(history.see(hours, null, List.of(4.0, 3.64))).isEqualTo(before);
        }

        assertThat(history.state.shifts())
                .hasSize(2)
                .allSatisfy(shift -> assertThat(shift.change()).isCloseTo(-0.09, within(0.005)));
    }

    @Test
    void halfAPairAMissingModeAndANewModeAreNoShift() {
        History history = steadyFor(5 * DAY, 1.0, 1.045, 3.0, 6.0);
        for (double hours = 5 * DAY; hours < 12 * DAY; hours++) {
            history.see(hours, null, hours % 3 == 0 ? List.of(1.045, 6.0, 6.6) : List.of(1.045, 6.6));
        }

        assertThat(history.raised).isEmpty();
        assertThat(history.baselines()).hasSize(4);
    }

    @Test
    void spuriousModesDoNotHideAShift() {
        History history = new History();
        for (double hours = 0; hours < 24 * DAY; hours++) {
            history.see(hours, null, List.of(hours < 20 * DAY ? 2.2 : 2.0, Math.exp(2 * random.nextDouble())));
        }

        assertThat(history.raised).hasSize(1);
        assertThat(history.raised.get(0).to()).isCloseTo(2.0, within(0.01));
    }

    @Test
    void slowDamageIsNotLearnedAway() {
        History history = year((hours, degrees) -> 1 - 0.06 * hours / (365 * DAY) - 0.002 * (degrees - 20), true);

        assertThat(history.raised).isNotEmpty();
        assertThat(history.state.shifts()).hasSize(1);
    }

    @Test
    void theSeasonsAreTakenOutOnlyIfTheTemperatureIsKnown() {
        DoubleBinaryOperator seasonal = (hours, degrees) -> 1 - 0.003 * (degrees - 20);

        History informed = year(seasonal, true);

        assertThat(informed.raised).isEmpty();
        assertThat(informed.state.tracks())
                .filteredOn(track -> track.baseline() != null)
                .singleElement()
                .satisfies(track -> assertThat(track.baseline().perDegree()).isCloseTo(-0.003, within(0.0005)));
        assertThat(year(seasonal, false).raised).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 0.05, true",
        "1.2, 0.05, true",
        "1.2, 0.08, true",
        "4, 0.05, true",
        "12, 0.05, true",
        "1, 0.05, false"
    })
    void aModeThatSwingsWithTheDayIsOneTrack(double interval, double swing, boolean withTemperature) {
        // Without a temperature, a shift has to outgrow the swing.
        double damaged = withTemperature ? 0.95 : 0.9;
        for (int run = 0; run < 5; run++) {
            History history = new History();
            for (double hours = 0; hours < 30 * DAY; hours += interval) {
                double warmth = Math.cos(2 * Math.PI * hours / DAY);
                double factor = (1 - swing * warmth) * (hours < 20 * DAY ? 1 : damaged);
                history.see(hours, withTemperature ? Double.valueOf(20 + 12 * warmth) : null, scattered(2.2 * factor));
            }

            assertThat(history.baselines()).hasSize(1);
            assertThat(history.raisedAt)
                    .singleElement()
                    .satisfies(hours -> assertThat(hours).isGreaterThan(20 * DAY));
        }
    }

    @Test
    void tracksThatTakeOverFromEachOtherAreJoined() {
        History history = new History();
        history.see(0, null, List.of(2.0));
        for (int hours = 1; hours < 4; hours++) {
            history.see(hours, null, List.of(9.0));
        }
        int first = history.state.tracks().get(0).id();
        assertThat(history.see(4, null, List.of(2.2))).doesNotContain(first);
        for (int hours = 5; hours < 5 * DAY; hours++) {
            history.see(hours, null, List.of(2.1 + 0.1 * Math.cos(2 * Math.PI * (hours - 4) / DAY)));
        }

        assertThat(history.state.tracks())
                .filteredOn(track -> track.frequency() < 3)
                .hasSize(1);
        assertThat(history.baselines()).hasSize(1);
    }

    @Test
    void neighboursThatSwingTogetherStayApart() {
        History history = new History();
        for (double hours = 0; hours < 10 * DAY; hours++) {
            double warmth = Math.cos(2 * Math.PI * hours / DAY);
            history.see(hours, 20 + 12 * warmth, scattered(2.0 * (1 - 0.05 * warmth), 2.3 * (1 - 0.05 * warmth)));
        }

        assertThat(history.raised).isEmpty();
        assertThat(history.baselines()).hasSize(2);
        assertThat(history.baselines().get(1) / history.baselines().get(0)).isCloseTo(1.15, within(0.03));
    }

    @Test
    void aFirstFrostIsNoShift() {
        History history = year((hours, degrees) -> 1 - 0.001 * (degrees - 20) - 0.015 * Math.min(0, degrees), true);

        assertThat(history.raised).isEmpty();
    }

    @Test
    void damageThatTheColdHidesIsFound() {
        double struck = 100 * DAY;
        History history = year((hours, degrees) -> (1 - 0.003 * (degrees - 20)) * (hours < struck ? 1 : 0.95), true);

        assertThat(history.raised).hasSize(1);
        assertThat(history.raised.get(0).change()).isCloseTo(-0.05, within(0.01));
        assertThat(History.hours(history.raised.get(0).since())).isBetween(struck, struck + DAY);
        assertThat(history.cleared).isEmpty();
    }

    @Test
    void anUnseenSeasonAfterAnOutageIsNoShift() {
        History history = new History();
        for (double hours = 0; hours < 5 * DAY; hours++) {
            history.see(hours, 25.0, scattered(2.2));
        }
        for (double hours = 180 * DAY; hours < 190 * DAY; hours++) {
            history.see(hours, 5.0, scattered(2.2 * 1.045));
        }

        assertThat(history.raised).isEmpty();
    }

    @Test
    void relearningAcceptsTheNewFrequency() {
        History history = new History(new TrackerSettings(Duration.ofHours(20), Duration.ofHours(10), 0.02));
        for (double hours = 0; hours < 100; hours++) {
            history.see(hours, null, List.of(hours < 30 ? 2.2 : 2.0));
            if (hours == 60) {
                history.state = history.tracker.relearn(
                        history.state, history.raised.get(0).track());
            }
        }

        assertThat(history.raised).hasSize(1);
        assertThat(history.state.shifts()).isEmpty();
        assertThat(history.baselines())
                .singleElement()
                .satisfies(f -> assertThat(f).isCloseTo(2.0, within(1e-9)));
    }

    @Test
    void aReplayChangesNothing() {
        History history = steadyFor(DAY, 2.2, 3.7);
        TrackerState before = history.state;

        assertThat(history.see(3, null, List.of(3.7, 9.0, 2.2))).containsExactly(2, ModeTracker.NO_TRACK, 1);
        assertThat(history.state).isEqualTo(before);
    }

    @Test
    void refusesAnImpossibleFrequencyAndIgnoresAnImpossibleTemperature() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Observation(History.START, List.of(Double.NaN), null))
                .withMessageContaining("frequency");
        assertThat(new Observation(History.START, List.of(), -999.0).temperature())
                .isNull();
    }

    @Property(tries = 5, seed = "1")
    void theStateStaysSmallAndSurvivesJson(@ForAll long seed) throws IOException {
        Random chance = new Random(seed);
        ObjectMapper json = new ObjectMapper().registerModule(new JavaTimeModule());
        History history = new History();
        for (int hours = 0; hours < 1500; hours++) {
            List<Double> frequencies = new ArrayList<>(List.of(hours < 1000 ? 0.01 : 0.011));
            chance.doubles(chance.nextInt(8), -2, 4).forEach(level -> frequencies.add(Math.exp(level)));
            history.see(hours, chance.nextBoolean() ? null : 5 + 30 * chance.nextDouble(), frequencies);
        }

        String text = json.writeValueAsString(history.state);

        assertThat(history.state.shifts()).hasSize(1);
        assertThat(text).doesNotContain("NaN", "Infinity").hasSizeLessThan(600_000);
        assertThat(json.readValue(text, TrackerState.class)).isEqualTo(history.state);
    }

    private History steadyFor(double span, Double... frequencies) {
        History history = new History();
        for (double hours = 0; hours < span; hours++) {
            history.see(hours, null, List.of(frequencies));
        }
        return history;
    }

    /** A year from midsummer, from -7 to 29 °C, in which the structure follows the air two hours late. */
    private History year(DoubleBinaryOperator factor, boolean withTemperature) {
        DoubleUnaryOperator air = hours ->
                11 + 14 * Math.cos(2 * Math.PI * hours / (365 * DAY)) + 4 * Math.sin(2 * Math.PI * hours / DAY);
        History history = new History();
        for (double hours = 0; hours < 365 * DAY; hours++) {
            double frequency = 2.2 * factor.applyAsDouble(hours, air.applyAsDouble(hours - 2));
            history.see(hours, withTemperature ? Double.valueOf(air.applyAsDouble(hours)) : null, scattered(frequency));
        }
        return history;
    }

    /** Each mode scatters by 0.5 % and is missed one time in ten, and one window in ten has a spurious mode. */
    private List<Double> scattered(double... frequencies) {
        List<Double> found = new ArrayList<>();
        for (double frequency : frequencies) {
            if (random.nextDouble() > 0.1) {
                found.add(frequency * (1 + 0.005 * random.nextGaussian()));
            }
        }
        if (random.nextDouble() < 0.1) {
            found.add(1 + 5 * random.nextDouble());
        }
        return found;
    }
}
