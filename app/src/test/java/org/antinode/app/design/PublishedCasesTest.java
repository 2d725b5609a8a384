package org.antinode.app.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row of docs/published-cases.md, run from its example. "Model" values are from an independent SciPy model. */
class PublishedCasesTest {
    private static final double KIP_PER_INCH = 453.59237 * 9.80665 / 0.0254;

    private static double number(JsonNode result, String pointer) {
        assertThat(result.at(pointer).isNumber()).as(pointer).isTrue();
        return result.at(pointer).asDouble();
    }

    /** The model took g as 386.4 in/s², which is 0.08 % above standard gravity. */
    @ParameterizedTest
    @CsvSource({
        "ballroom-trial, 2.124, 0.153, 0.683, 0.679",
        "ballroom-as-built, 2.129, 0.144, 0.707, 0.682",
        "ballroom-field-tuned, 2.164, 0.116, 0.747, 0.654"
    })
    void theBallroomsDampers(String name, double frequency, double damping, double cutAtDancing, double cutOfPeak) {
        JsonNode result = Run.example(name);
        assertThat(number(result, "/dampers/0/frequency")).isCloseTo(frequency, within(0.0015));
        assertThat(number(result, "/dampers/0/damping")).isCloseTo(damping, within(0.0006));
        assertThat(1 - number(result, "/loadCases/0/harmonic/0/ratio")).isCloseTo(cutAtDancing, within(0.002));
        assertThat(1 - number(result, "/loadCases/0/peakRatio")).isCloseTo(cutOfPeak, within(0.001));
    }

    @Test
    void theBallroomsTrialValues() {
        JsonNode trial = Run.example("ballroom-trial").at("/closedForms/3");
        assertThat(trial.get("form").asText()).isEqualTo("ballroom-trial");
        assertThat(number(trial, "/stiffness") / KIP_PER_INCH).isCloseTo(8.33, within(0.005));
        assertThat(number(trial, "/dashpot") / KIP_PER_INCH).isCloseTo(0.185, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({
        "ballroom-risen, -11, Remove 11 plates (998 kg). Effective damping goes from 6.77 % to 7.13 %.",
        "ballroom-sunk, 8, Add 8 plates (726 kg). Effective damping goes from 7.04 % to 7.76 %."
    })
    void theBallroomsPlates(String name, int plates, String summary) {
        JsonNode advice = Run.example(name).at("/dampers/0/recommendation");
        assertThat(advice.get("plates").asInt()).isEqualTo(plates);
        assertThat(advice.get("summary").asText()).startsWith(summary);
    }

    @Test
    void theSandwichByTheory() {
        JsonNode result = Run.example("sandwich-predicted");
        assertThat(number(result, "/dampers/0/frequency")).isCloseTo(4.25, within(0.005));
        assertThat(number(result, "/dampers/0/damping")).isCloseTo(0.0276, within(0.00005));
    }

    /** A spectrum is of power, so its peak falls by the square. */
    @ParameterizedTest
    @CsvSource({"sandwich-measured, 3.9", "sandwich-high, 1.5"})
    void theSandwichCutsTheSpectralPeak(String name, double factor) {
        assertThat(Math.pow(number(Run.example(name), "/loadCases/0/peakRatio"), -2))
                .isCloseTo(factor, within(0.05));
    }

    @Test
    void denHartogsDampingForTheTBeam() {
        JsonNode rule = Run.example("sandwich-measured").at("/closedForms/0");
        // The published form is referred to the beam's frequency, not the damper's.
        assertThat(number(rule, "/damping") * number(rule, "/frequency") / 4.2).isCloseTo(0.0603, within(0.00005));
    }

    @Test
    void thePendulum() {
        JsonNode result = Run.example("tower-pendulum");
        assertThat(number(result, "/dampers/0/frequency")).isCloseTo(0.15, within(1e-4));
        assertThat(1 / number(result, "/loadCases/0/harmonic/0/ratio")).isCloseTo(6.24, within(0.005));
        assertThat(number(result, "/modes/0/effectiveDamping")).isCloseTo(0.036, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "471-1, 0.206", "471-2, 0.188", "471-10, 0.154",
        "tip-1, 0.110", "tip-2, 0.106", "tip-10, 0.095",
        "688-1, 0.269", "688-2, 0.198", "688-10, 0.175",
        "robust-2, 0.166", "robust-10, 0.149"
    })
    void theCantileversTable(String name, double ratio) {
        assertThat(number(Run.example("cantilever/" + name), "/ratio")).isCloseTo(ratio, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({"471-1, 0, 1.019, 0.0499, 0.489", "robust-2, 0, 1.012, 0.0746, 1", "robust-2, 1, 1.024, 0.0416, 0.507"})
    void theCantileversDampers(String name, int index, double frequencyRatio, double damping, double position) {
        JsonNode result = Run.example("cantilever/" + name);
        JsonNode damper = result.get("dampers").get(index);
        assertThat(number(damper, "/frequency") / number(result, "/modes/0/frequency"))
                .isCloseTo(frequencyRatio, within(0.001));
        assertThat(number(damper, "/damping")).isCloseTo(damping, within(0.0002));
        assertThat(number(damper, "/position/0")).isCloseTo(position, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"given-single, 0.206, 0.319, 0.518, true", "given-pair, 0.194, 0.202, 0.137, false"})
    void theCantileversDampersUnderOtherLoads(String name, double first, double second, double third, boolean warned) {
        JsonNode result = Run.example("cantilever/" + name);
        double[] ratios = IntStream.range(0, 3)
                .mapToDouble(i -> number(result, "/loadCases/" + i + "/ratio"))
                .toArray();
        assertThat(ratios).containsExactly(new double[] {first, second, third}, within(0.001));
        assertThat(result.get("warnings").findValuesAsText("code").contains("lightly-damped-mode"))
                .isEqualTo(warned);
    }

    @Test
    void theSimpleBeamBeatsThePublishedDesign() {
        // SciPy gives the same 0.173180 for the dampers found, which are six, three and one to the three modes.
        assertThat(number(Run.example("simple-beam"), "/ratio")).isBetween(0.1731, 0.17328);
    }

    @Test
    void theSportsFloorsDampersStandOnItsCentreLine() {
        JsonNode result = Run.example("sports-floor");
        assertThat(number(result, "/ratio")).isCloseTo(0.2429, withinPercentage(0.1));
        assertThat(result.get("dampers")).hasSize(10).allSatisfy(damper -> {
            assertThat(number(damper, "/mass")).isEqualTo(400);
            assertThat(number(damper, "/position/1")).isCloseTo(10, within(0.05));
        });
    }
}
