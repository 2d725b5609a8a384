package org.antinode.dynamics.damper;

import static org.antinode.dynamics.damper.Rig.FOOTBRIDGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A healthy damper, seen through sensors that are not. */
class SensorFaultsTest {
    private static final Rig RIG = new Rig(FOOTBRIDGE.frequency(), 0.008, 0.02, 200);
    private static final double[][] SOUND = RIG.ambient(RIG.healthy(), 1500, 1);

    private static DamperDiagnosis withMass(double[] mass) {
        return RIG.diagnose(new double[][] {SOUND[0], mass}, true);
    }

    @Property(tries = 12, seed = "1")
    void gainSignAndClockOffsetChangeNothing(
            @ForAll @DoubleRange(min = 0.6, max = 1.6) double gain,
            @ForAll boolean upsideDown,
            @ForAll @IntRange(min = -400, max = 400) int late) {
        double[] mass = new double[SOUND[1].length];
        Arrays.setAll(mass, n -> (upsideDown ? -gain : gain) * SOUND[1][Math.floorMod(n - late, mass.length)]);
        DamperDiagnosis found = withMass(mass);
        assertThat(found.evidence()).isEqualTo(Evidence.MASS_SENSOR);
        assertThat(found.state()).isEqualTo(DamperState.OK);
        assertThat(found.frequency()).isCloseTo(RIG.damperFrequency(), withinPercentage(0.5));
        assertThat(found.damping()).isCloseTo(RIG.damperDamping(), withinPercentage(5));
    }

    @Test
    void aBrokenMassSensorLeavesTheFloorSensorToJudge() {
        double[] noise = RIG.noisy(new double[1][SOUND[0].length], 1e-3, 2)[0];
        assertFallsBack(noise, "besides noise");
        assertFallsBack(new double[noise.length], "no motion");
        assertFallsBack(SOUND[0], "exact copy");
        assertFallsBack(Arrays.stream(SOUND[0]).map(a -> (float) (9.81 * a)).toArray(), "exact copy");
        assertFallsBack(Arrays.stream(SOUND[1]).map(a -> a * 9.81).toArray(), "check the units");
        assertFallsBack(Arrays.stream(SOUND[1]).map(a -> a / 9.81).toArray(), "check the units");
        assertFallsBack(RIG.ambient(RIG.healthy(), 1500, 3)[1], "besides noise");
    }

    private static void assertFallsBack(double[] mass, String why) {
        DamperDiagnosis found = withMass(mass);
        assertThat(found.reason()).contains(why);
        assertThat(found.evidence()).isEqualTo(Evidence.FLOOR_ONLY);
        assertThat(found.state()).isEqualTo(DamperState.OK);
    }

    @Test
    void aMassSensorThatFellOntoTheFloorIsNoLock() {
        DamperDiagnosis found = withMass(RIG.noisy(new double[][] {SOUND[0].clone()}, 6e-5, 4)[0]);
        assertThat(found.state()).isEqualTo(DamperState.UNKNOWN);
        assertThat(found.reason()).contains("fixed to the moving mass");
    }

    @Test
    void swappedChannelsAreNoFault() {
        assertThat(RIG.diagnose(new double[][] {SOUND[1], SOUND[0]}, true).state())
                .isEqualTo(DamperState.UNKNOWN);
    }

    @Test
    void noiseOrNothingGivesNoVerdict() {
        for (int seed = 0; seed < 4; seed++) {
            double[][] noise = FOOTBRIDGE.noisy(new double[2][500 << (2 * seed)], seed == 2 ? 0 : 1e-4, seed);
            assertThat(FOOTBRIDGE.diagnose(noise, true).state()).isEqualTo(DamperState.UNKNOWN);
            assertThat(FOOTBRIDGE.diagnose(noise, false).state()).isEqualTo(DamperState.UNKNOWN);
        }
        double[] noise = RIG.noisy(new double[1][SOUND[0].length], 1e-4, 5)[0];
        assertThat(RIG.diagnose(new double[][] {noise, SOUND[1]}, true).state()).isEqualTo(DamperState.UNKNOWN);
    }
}
