package org.antinode.ingest.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class RealRecordingsTest {
    private static Reading read(String options, String... files) {
        List<Path> paths = Stream.of(files)
                .map(file -> Path.of(System.getProperty("antinode.recordings"), file))
                .toList();
        return Reading.of(paths, options == null ? "" : options, null);
    }

    /** The rates are the instruments' own, or a file's rows over its duration. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            concrete-slab/Example02_Smartphone_Data.csv | --columns 4 --from 5 --to-time 43 | Z-Axis | 425 | 38
            concrete-slab/Example02_Smartphone_Data.csv | --columns z      | Z-Axis            | 425   | 59.5
            concrete-slab/Example02_Smartphone_Data.csv | --axis z         | Z-Axis            | 425   | 59.5
            free-decay/iNVH001.csv                 | --axis z              | Z-Axis            | 99.7  | 23.03
            steel-frame/measurement_1.csv          | --columns ref_x,ref_y --rate 256 --unit m/s2 | ref_x ref_y | 256 | 240
            shake-table/flexible_3rd.csv           | --unit m/s2           | Acc_X Acc_Y Acc_Z | 120   | 22.57
            pendulum-damper/24no.txt               |                       | X Y Z             | 49.6  | 17.7
            pendulum-damper/24f.txt                | --columns 1 --rate 49.6 --unit m/s2 | column-1 | 49.6 | 20.16
            formats/sensorlogger_Accelerometer.csv | --unit m/s2           | z y x             | 49.36 | 60.76
            formats/physicstoolbox_linear.csv      | --unit m/s2           | ax ay az          | 198   | 16.42
            """)
    void readsChannelsRateAndLength(String file, String options, String ids, double rate, double seconds) {
        Reading reading = read(options, file);

        assertThat(String.join(" ", reading.ids())).isEqualTo(ids);
        assertThat(reading.rate()).isCloseTo(rate, withinPercentage(0.3));
        assertThat(reading.frames().stream().mapToInt(Frames::length).sum() / reading.rate())
                .isCloseTo(seconds, withinPercentage(0.3));
        assertThat(reading.codes()).doesNotContain("gap", "time-restart", "skipped-lines");
    }

    @ParameterizedTest
    @CsvSource({
        "steel-frame/measurement_1.csv,--rate",
        "pendulum-damper/natural.txt,--unit",
        "tower-modes/modes_30min.csv,no column looks like an acceleration",
        "formats/labview_short.lvm,LVM",
        "formats/uff58b_accel.uff,UFF",
        "formats/uff58_ascii_catman.uff,UFF",
        "formats/mseed_gaps.mseed,miniSEED"
    })
    void saysWhatTheRestNeed(String file, String message) {
        assertThatThrownBy(() -> read("", file)).hasMessageContaining(message);
    }

    @Test
    void readsTheShakeTablesTwoInstrumentsSideBySide() {
        assertThat(read(
                                "--columns Acc_X --rate 120 --unit m/s2",
                                "shake-table/flexible_3rd.csv",
                                "shake-table/flexible_ground.csv")
                        .ids())
                .containsExactly("flexible_3rd/Acc_X", "flexible_ground/Acc_X");
    }
}
