package org.antinode.app.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import org.antinode.app.platform.TopicLayout.Shape;
import org.antinode.contracts.kafka.Topics;
import org.junit.jupiter.api.Test;

class TopicLayoutTest {
    private static final TopicLayout USUAL = new TopicLayout(null, null, Map.of());

    @Test
    void newTopicsHaveThreeCopiesWhereThereAreBrokersForThem() {
        assertThat(USUAL.shape(Map.of(), 5, false)).isEqualTo(new Shape(12, 3));
        assertThat(USUAL.shape(Map.of(), 2, false)).isEqualTo(new Shape(12, 2));
        assertThat(USUAL.shape(Map.of(), 1, true)).isEqualTo(new Shape(2, 1));
    }

    @Test
    void aTopicAddedLaterFollowsThoseThatExist() {
        assertThat(USUAL.shape(Map.of(Topics.SAMPLES, new Shape(6, 2), Topics.REJECTED, new Shape(1, 1)), 5, false))
                .isEqualTo(new Shape(6, 2));
    }

    @Test
    void aMismatchIsNamed() {
        assertThatThrownBy(() -> USUAL.shape(
                        Map.of(Topics.SAMPLES, new Shape(6, 1), Topics.ALERTS.name(), new Shape(3, 1)), 1, false))
                .hasMessageContaining("antinode.samples has 6, but antinode.alerts has 3");
        assertThatThrownBy(() ->
                        new TopicLayout(8, null, Map.of()).shape(Map.of(Topics.SAMPLES, new Shape(6, 1)), 1, false))
                .hasMessageContaining("--partitions is 8, but antinode.samples has 6");
    }

    @Test
    void tooFewBrokersStopTheFirstStartAndNoLaterOne() {
        TopicLayout three = new TopicLayout(null, 3, Map.of());
        assertThatThrownBy(() -> three.shape(Map.of(), 2, false)).hasMessageContaining("only 2 brokers");
        Map<String, Shape> all = Topics.retention().keySet().stream()
                .collect(Collectors.toMap(topic -> topic, topic -> new Shape(4, 3)));
        assertThat(three.shape(all, 2, false)).isEqualTo(new Shape(4, 3));
    }
}
