package org.antinode.contracts.sitefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Monitoring;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Thermometer;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.contracts.units.TemperatureUnit;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Weighting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFileTest {
    private static final String HALL = """
            site: hall
            timezone: Europe/Paris
            zones:
              - id: bay
                use: office
                modes:
                  - {id: first, frequency: 4 Hz, damping: 2.8 %, modalMass: 20 t}
                sensors:
                  - {id: floor, unit: m/s², rate: 100 Hz}
                  - {id: rider, unit: g, damper: tmd}
                dampers:
                  - id: tmd
                    mode: first
                    beside: floor
                    mass: 400 kg
                    frequency: 3.9 Hz
                    damping: 8 %
            """;

    private static Zone zone(String text) {
        return SiteFile.parse(text, "hall.yaml").zones().get(0);
    }

    private static List<String> errors(String text) {
        return catchThrowableOfType(BadInputException.class, () -> SiteFile.parse(text, "hall.yaml"))
                .getMessage()
                .lines()
                .toList();
    }

    @Test
    void readsTheTerraceInUsUnits() {
        Site site = SiteFile.read(Path.of("../examples/terrace.yaml"));
        Zone rose = site.zone("rose").orElseThrow();
        Damper damper = rose.dampers().get(0);

        assertThat(site.timezone()).isEqualTo(ZoneId.of("America/New_York"));
        assertThat(rose.criterion().id()).isEqualTo("allen-dining-dancing");
        assertThat(rose.modes().get(0).modalMass()).isCloseTo(176_447, within(1.0));
        // Worked in kips and inches with g = 386.09 in/s², to the figures shown.
        assertThat(damper.frequency()).isCloseTo(2.163, within(0.0005));
        assertThat(damper.damping()).isCloseTo(0.116, within(0.0005));
        assertThat(damper.adjust().plate()).isCloseTo(90.72, within(0.005));
        assertThat(damper.adjust().minStroke()).isCloseTo(0.00127, within(1e-9));
        assertThat(rose.sensor("rose-mass").orElseThrow().damper()).isEqualTo("rose-tmd");
    }

    @Test
    void readsTheOffice() {
        assertThat(SiteFile.read(Path.of("../examples/office.yaml")).sensor("floor"))
                .contains(new Sensor(
                        "floor", AccelerationUnit.METRES_PER_SECOND_SQUARED, null, Axis.Z, Weighting.WB, null));
    }

    @Test
    void needsOnlyIdsAndUnits() {
        Site site = SiteFile.parse("{site: 007, zones: [{id: no, sensors: [{id: 1.10, unit: g}]}]}", "least");

        assertThat(site.name()).isEqualTo("007");
        assertThat(site.timezone()).isEqualTo(ZoneOffset.UTC);
        assertThat(site.zoneOf("1.10").orElseThrow().id()).isEqualTo("no");
        assertThat(site.zones().get(0).criterion().id()).isEqualTo("iso10137-office");
        assertThat(site.zones().get(0).monitoring()).isEqualTo(Monitoring.DEFAULT);
    }

    @Test
    void readsATowerWithAPendulumAndSharedSettings() {
        Zone top = zone("""
                site: tower
                zones:
                  - id: top
                    modes: [{id: second, frequency: 0.43 Hz}, {id: first, frequency: 0.15 Hz}]
                    sensors:
                      - &sway {id: roof, unit: mg, axis: X}
                      - {<<: *sway, id: ball, damper: tmd, weighting: wm}
                      - {id: air, unit: °F}
                    dampers: [{id: tmd, mass: 660 t, length: 11 m, damping: 0.06}]
                    monitoring: {window: 6 h, effectiveness: 80 %}
                """);

        assertThat(top.dampers().get(0).frequency()).isCloseTo(1 / 6.6545, within(1e-5));
        assertThat(top.dampers().get(0))
                .extracting(Damper::mode, Damper::beside, Damper::pendulum)
                .containsExactly("first", "roof", true);
        assertThat(top.sensors())
                .containsExactly(
                        new Sensor("roof", AccelerationUnit.MILLI_G, null, Axis.X, Weighting.WD, null),
                        new Sensor("ball", AccelerationUnit.MILLI_G, null, Axis.X, Weighting.WM, "tmd"));
        assertThat(top.thermometers()).containsExactly(new Thermometer("air", TemperatureUnit.FAHRENHEIT));
        assertThat(top.criterion().id()).isEqualTo("iso10137-wind-office");
        assertThat(top.monitoring().window()).isEqualTo(Duration.ofHours(6));
        assertThat(top.monitoring().effectiveness()).isEqualTo(0.8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p354-office                                    | 8        | 8
            {limit: 6}                                     | 6        | 6
            {name: bs6472-home, limit: 0.8 m/s^1.75}       | 0.8      | 0.4
            {name: iso10137-home, nightLimit: 1}           | 2        | 1
            {name: aisc-office, limit: 1 %g}               | 0.098066 | 0.098066
            {name: VC-A, limit: 4 mm/s, nightLimit: 1 m/s} | 0.004    | 1
            """)
    void takesASitesOwnLimits(String criterion, double day, double night) {
        Zone zone = zone(HALL.replace("use: office", "criterion: " + criterion));

        assertThat(zone.criterion().limit()).isCloseTo(day, within(1e-6));
        assertThat(zone.criterion().nightLimit()).isCloseTo(night, within(1e-6));
    }

    /** One slip gives one error, on its line. A ¶ in the new text starts another line of the same damper. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            frequency: 4    | frequncy: 4             | 7  | zones[bay].modes[first]: unknown key 'frequncy'; did you mean 'frequency'?
            modalMass       | modal_mass              | 7  | did you mean 'modalMass'?
            sensors:        | Sensors:                | 8  | did you mean 'sensors'?
            use: office     | colour: red             | 5  | unknown key 'colour'; expected one of id, name, use
            use: office     | use: ofice              | 5  | zones[bay].use: unknown use 'ofice'; did you mean 'office'?
            use: office     | use:                    | 5  | but found nothing
            use: office     | criterion: p354-ofice   | 5  | did you mean 'p354-office'?
            use: office     | criterion: {limit: 1 g} | 5  | expected a response factor
            use: office     | criterion: iso10137-wind-home | 5 | needs a sensor with axis x or y
            use: office     | monitoring: {window: 5 s}     | 5 | monitoring.window: expected from 30 s to 24 h
            Europe/Paris    | New York                | 2  | did you mean 'America/New_York'?
            Europe/Paris    | EST                     | 2  | expected a time zone such as
            site: hall      | site: Main hall         | 1  | site: expected an id
            site: hall      | name: Hall              | 1  | site: missing; expected an id
            unit: m/s²      | unit: m/s               | 9  | unknown unit 'm/s'; did you mean 'm/s2'?
            unit: m/s²,     | ""                      | 9  | sensors[floor].unit: missing
            rate: 100 Hz    | rate: 100               | 9  | '100' has no unit
            rate: 100 Hz    | rate: 0.01 s            | 9  | '0.01 s' is a duration
            rate: 100 Hz    | axis: x                 | 14 | 'floor' has axis x, but 'rider' on the damper has axis z
            rate: 100 Hz    | rate:100 Hz             | 9  | needs a space after the colon
            damping: 2.8 %  | damping: 2.8            | 7  | for a percentage, write '2.8 %'
            damping: 2.8 %  | damping: 0.5            | 7  | for a percentage, write '0.5 %'
            id: rider       | id: FLOOR               | 10 | 'FLOOR' is already the id of the sensor or damper on line 9
            damper: tmd     | damper: tdm             | 10 | unknown damper 'tdm'; did you mean 'tmd'?
            mode: first     | mode: frist             | 13 | did you mean 'first'?
            beside: floor   | beside: flor            | 14 | did you mean 'floor'?
            beside: floor   | beside: rider           | 14 | rides on a damper
            400 kg          | -400 kg                 | 15 | above zero
            400 kg          | 400 t                   | 15 | outweighs the mode's modalMass
            400 kg          | [400 kg]                | 15 | but found a list
            400 kg          | 400 kg¶mass: 500 kg     | 16 | given twice; it is also on line 15
            3.9 Hz          | 3.9 Hz¶stiffness: 300 kN/m | 17 | gives 4.35864 Hz, but frequency gives 3.9
            3.9 Hz          | 3.9 Hz¶length: 1 m      | 17 | keep one of them
            frequency: 3.9 Hz | name: Damper          | 12 | expected one of the keys frequency, stiffness, length
            damping: 8 %    | dashpot: 1600 kN*s/m    | 17 | which no damper has
            damping: 8 %    | damping: 8 %¶adjust: {maxMass: 300 kg} | 18 | at least the damper's mass of 400 kg
            100 Hz}         | 100 Hz                  | 10 | from line 9
            "    use"       | "\tuse"                 | 5  | indented with a tab
            use: office     | use: *office            | 5  | refers to no anchor
            site: hall      | "site: \7"              | 1  | control character U+0007
            """)
    void namesTheLineAndWhatWasExpected(String right, String wrong, int line, String message) {
        assertThat(errors(HALL.replace(right, wrong.replace("¶", "\n        "))))
                .singleElement()
                .asString()
                .startsWith("hall.yaml:" + line + ": ")
                .contains(message);
    }

    @Test
    void acceptsTwoFiguresThatAgree() {
        // 400 kg × (2π × 3.9 Hz)² is 240.2 kN/m.
        assertThat(zone(HALL + "        stiffness: 240 kN/m\n").dampers().get(0).frequency())
                .isEqualTo(3.9);
    }

    @Test
    void explainsADecimalCommaInBraces() {
        assertThat(errors(HALL.replace("2.8 %", "2,8 %"))).anyMatch(error -> error.contains("a comma splits a number"));
    }

    @Test
    void reportsEveryErrorInTheOrderOfTheFile() {
        assertThat(errors(
                        HALL.replace("400 kg", "400").replace("Paris", "Pariss").replace("4 Hz", "4 kg")))
                .extracting(error -> error.substring(0, error.indexOf(": ")))
                .containsExactly("hall.yaml:2", "hall.yaml:7", "hall.yaml:15");
    }

    @Test
    void saysOnlyThatANewerFormatIsNewer() {
        assertThat(zone("version: 1\n" + HALL).id()).isEqualTo("bay");
        assertThat(errors("version: 2\nwings: []\n" + HALL))
                .singleElement()
                .asString()
                .contains("format 2", "upgrade");
    }

    @Test
    void refusesFilesPastItsLimits() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            laughs.append("a%d: &a%<d [*a%d, *a%<d]\n".formatted(i, i - 1));
        }

        assertThat(errors(laughs.toString()).get(0)).contains("limit of 250000 values");
        assertThat(errors("zones: &loop [*loop]").get(0)).contains("no anchor that ends before it");
        assertThat(errors("[".repeat(100_000)).get(0)).contains("limit of 20 levels");
        assertThat(errors(HALL + "#".repeat(1 << 20)).get(0)).contains("limit of 1 MB");
        assertThat(errors(HALL + "---\n" + HALL).get(0)).contains("a second document");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void readsWhatWindowsSaves(Charset charset, boolean mark, @TempDir Path folder) throws IOException {
        String text = (mark ? "\uFEFF" : "") + ("# Salle des fêtes\n" + HALL).replace("\n", "\r\n");

        assertThat(SiteFile.read(Files.writeString(folder.resolve("hall.yaml"), text, charset)))
                .isEqualTo(SiteFile.parse(HALL, "hall.yaml"));
    }

    @Test
    void saysWhatIsWrongWithTheFileItself(@TempDir Path folder) throws IOException {
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        Path binary = Files.write(folder.resolve("binary"), noise);
        Path empty = Files.writeString(folder.resolve("empty"), "# to do\n", UTF_8);
        Path cyrillic = Files.writeString(
                folder.resolve("page"), HALL.replace("²", "2") + "name: Зал\n", Charset.forName("windows-1251"));

        assertThatThrownBy(() -> SiteFile.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> SiteFile.read(folder.resolve("none"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> SiteFile.read(binary)).hasMessageContaining("not text");
        assertThatThrownBy(() -> SiteFile.read(empty)).hasMessageContaining("is empty");
        assertThatThrownBy(() -> SiteFile.read(cyrillic))
                .hasMessageContainingAll(":18: name", "save the file as UTF-8");
    }

    @Property(seed = "3", tries = 3000)
    void anyEditGivesASoundSiteOrAnErrorThatNamesTheFile(@ForAll long seed) {
        Random random = new Random(seed);
        String[] scraps = {
            "",
            " ",
            "\n",
            ": ",
            "- ",
            "{",
            "}",
            "[",
            "]",
            ",",
            "&a ",
            "*a",
            "<<: ",
            "!!int ",
            "!x",
            "%",
            "? ",
            "\"",
            "'",
            "\"\\U9",
            "|",
            "#",
            "---\n",
            "1e-320",
            "e308",
            "0",
            "-",
            "\uD800",
            "\uD83D\uDE00",
            "\0",
            "%YAML 9",
            "~"
        };
        StringBuilder text = new StringBuilder(HALL);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), scraps[random.nextInt(scraps.length)]);
        }
        try {
            Zone zone = zone(text.toString());
            assertThat(zone.dampers()).allSatisfy(damper -> {
                assertThat(damper.mass() * damper.frequency() * damper.damping())
                        .isFinite();
                assertThat(zone.sensor(damper.beside())).isPresent();
            });
        } catch (BadInputException e) {
            assertThat(e.getMessage().lines()).allMatch(line -> line.startsWith("hall.yaml:"));
        }
    }
}
