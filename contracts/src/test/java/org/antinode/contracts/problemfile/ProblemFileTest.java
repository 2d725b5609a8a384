package org.antinode.contracts.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.antinode.contracts.BadInputException;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
    private static final String BEAM = """
            beam: {support: simple, length: 20 m, mass: 30 t, frequency: 2 Hz, damping: 1 %, modes: 2}
            loadCases:
              - forces: [[5]]
            objective: energy
            dampers: {count: 2, totalMass: 300 kg}
            """;

    @TempDir
    Path folder;

    private ProblemFile read(String text) throws IOException {
        return ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), text));
    }

    @Test
    void aBeamIsGivenByItsFrequencyOrItsRigidity() throws IOException {
        assertThat(read(BEAM).problem().structure().modes().get(1).frequency()).isCloseTo(8, within(1e-9));
        Mode first = read(BEAM.replace("frequency: 2 Hz", "rigidity: 240 MN·m²"))
                .problem()
                .structure()
                .modes()
                .get(0);
        assertThat(first.frequency()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(first.modalMass()).isEqualTo(15_000);
    }

    @Test
    void limitsOnTheDampersAreReadInSi() throws IOException {
        Task.Design task =
                (Task.Design) read(BEAM.replace("300 kg}", "1 kip, region: [[30 ft], [2]], damping: [2 %, 0.1]}"))
                        .task();
        assertThat(task.budget().totalMass()).isCloseTo(453.59237, within(1e-9));
        assertThat(task.budget().regions().get(1).x().low()).isEqualTo(2);
        assertThat(task.budget().regions().get(1).x().high()).isCloseTo(9.144, within(1e-12));
        assertThat(task.budget().damping()).isEqualTo(new Range(0.02, 0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            objective: energy | objectve: energy                 | p.yaml:4: unknown key 'objectve'; did you mean 'objective'?
            objective: energy | objective: acceleration          | points: missing
            objective: energy | objective: peak-acceleration     | band: missing
            objective: energy | points: [[5]]                    | energy has no points
            objective: energy | frequencyError: 5                | write '5 %'
            objective: energy | modes: []                        | a built-in beam has its own modes
            objective: energy | hardware: {spring: {maxStroke: 1 in}} | also give maxAcceleration
            objective: energy | hardware: {}                     | exactly one of the keys spring, pendulum and sandwich
            damping: 1 %      | damping: 0 %                     | expected from 0.001 % to 50 %
            modes: 2          | modes: 31                        | a whole number from 1 to 30
            count: 2          | count: 1000000000000             | a whole number from 1 to 40
            count: 2          | count: 2, positions: [[5]]       | one for each of the 2 dampers
            300 kg            | 300                              | has no unit
            [[5]]             | [[5, 2]]                         | expected a position [x] in metres, but found 2
            [[5]]             | [5, 2]                           | in its own square brackets
            [[5]]             | [[25]]                           | force at 25.0 m is off the structure
            [[5]]             | [[20]]                           | on supports or nodes
            {count: 2, totalMass: 300 kg} | [{mass: 1 t, frequency: 2 Hz, length: 1 m, damping: 5 %, position: [5]}] | exactly one of the keys frequency
            {count: 2, totalMass: 300 kg} | [{mass: 1 t, stiffness: 1e-9 N/m, damping: 5 %, position: [5]}] | check the units
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(BEAM.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void groundMotionOnSeveralModesNeedsTheirParticipation() {
        assertThatThrownBy(() -> read("""
                modes:
                  - {frequency: 1 Hz, damping: 1 %, modalMass: 9 t, participation: 1.3}
                  - {frequency: 4 Hz, damping: 1 %, modalMass: 9 t}
                loadCases: [{ground: true}]
                dampers: {count: 1, totalMass: 90 kg}
                """)).hasMessageContaining(":3: modes[2].participation: missing");
    }

    @Test
    void aFileWithAnyPieceCutOutIsReadOrRefusedButNeverCrashes() throws IOException {
        String whole = BEAM
                + "hardware: {sandwich: {width: 1 m, plateThickness: 9 mm, coreThickness: [1 cm, 2 cm], coreModulus: 1 MPa, lossFactor: 0.3}}\n";
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < 300; i++) {
            int from = random.nextInt(whole.length());
            try {
                read(whole.substring(0, from)
                        + whole.substring(Math.min(whole.length(), from + random.nextInt(1, 40))));
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("p.yaml");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(200);
    }
}
