package org.antinode.ingest.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.BlockRules;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.jspecify.annotations.Nullable;

/** Reads a request's {@code [{sensor, start, rate, values}]}. One bad block does not spoil the others. */
final class PostedBlocks {
    static final int MOST_BLOCKS = 10_000;
    static final int MOST_VALUES = 1_000_000;

    private static final String SHAPE =
            "a JSON array such as [{\"sensor\": \"floor\", \"start\": \"2026-01-31T09:00:00Z\","
                    + " \"rate\": 100, \"values\": [0.01, -0.02]}]";

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER, StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Site site;
    private final Instant now;
    private final JsonParser parser;

    /** The fields of the block being read, and the first thing found wrong with it. */
    private static final class Fields {
        @Nullable
        String sensor;

        @Nullable
        Instant start;

        @Nullable
        Double rate;

        double @Nullable [] values;

        @Nullable
        String fault;

        void refuse(String reason) {
            fault = fault == null ? reason : fault;
        }
    }

    private PostedBlocks(Site site, Instant now, JsonParser parser) {
        this.site = site;
        this.now = now;
        this.parser = parser;
    }

    /** Throws {@link BadInputException} if the request as a whole cannot be read. */
    static List<Posted> read(byte[] body, Site site, Instant now) {
        try (JsonParser parser = JSON.createParser(body)) {
            return new PostedBlocks(site, now, parser).blocks();
        } catch (JsonEOFException e) {
            throw new BadInputException("The body's JSON ends too early. Nothing was taken.", e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // The rest of Jackson's message is advice for its own programmers.
            String cause = e.getOriginalMessage().replaceFirst("(?s)(: enable | \\(for | \\(start marker).*", "");
            throw new BadInputException(
                    "The body is not valid JSON" + where + ": " + cause + ". Nothing was taken.", e);
        } catch (IOException e) {
            throw new BadInputException("The body is not JSON text. Nothing was taken.", e);
        }
    }

    private List<Posted> blocks() throws IOException {
        if (parser.nextToken() != JsonToken.START_ARRAY) {
            throw new BadInputException("Expected " + SHAPE + ". Nothing was taken.");
        }
        List<Posted> blocks = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (blocks.size() == MOST_BLOCKS) {
                throw new BadInputException(
                        "A request may hold at most " + MOST_BLOCKS + " blocks. Nothing was taken.");
            }
            blocks.add(check(blocks.size(), fields()));
        }
        if (parser.nextToken() != null) {
            throw new BadInputException(
                    "The body goes on after its array. Send one array a request. Nothing was taken.");
        }
        return blocks;
    }

    private Fields fields() throws IOException {
        Fields fields = new Fields();
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            fields.refuse("Expected an object with sensor, start, rate and values.");
            parser.skipChildren();
            return fields;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            JsonToken value = parser.nextToken();
            switch (name) {
                case "sensor" -> fields.sensor = value.isScalarValue() ? shortened(parser.getText()) : null;
                case "start" -> readStart(fields);
                case "rate" -> fields.rate = value.isNumeric() ? parser.getDoubleValue() : null;
                case "values" -> readValues(fields);
                // An ignored "unit" would be a silent misreading.
                default ->
                    fields.refuse(
                            "Unknown field '" + shortened(name) + "': expected only sensor, start, rate and values.");
            }
            parser.skipChildren();
        }
        return fields;
    }

    private void readStart(Fields fields) throws IOException {
        try {
            fields.start = OffsetDateTime.parse(parser.getText()).toInstant();
        } catch (DateTimeParseException e) {
            fields.refuse("The start '" + shortened(parser.getText())
                    + "' is not an ISO 8601 time with an offset, such as 2026-01-31T09:00:00.250Z.");
        }
    }

    private void readValues(Fields fields) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            return;
        }
        double[] values = new double[256];
        int count = 0;
        for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
            if (count == MOST_VALUES) {
                fields.refuse("The block is too large: it has more than " + MOST_VALUES + " values. Send it in parts.");
            } else if (token.isNumeric() || token == JsonToken.VALUE_NULL) {
                values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
                values[count++] = token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
            } else {
                fields.refuse("Value " + count + " is not a number. Send null for a missing sample.");
            }
            parser.skipChildren();
        }
        fields.values = Arrays.copyOf(values, count);
    }

    private Posted check(int index, Fields fields) {
        try {
            if (fields.fault != null) {
                throw new BadInputException(fields.fault);
            }
            return new Posted.Accepted(block(
                    required(fields.sensor, "sensor", "a sensor's id"),
                    required(fields.start, "start", "the time of the first value"),
                    required(fields.rate, "rate", "a number of samples a second"),
                    required(fields.values, "values", "an array of numbers")));
        } catch (BadInputException e) {
            return new Posted.Refused(index, fields.sensor, String.valueOf(e.getMessage()));
        }
    }

    private SampleBlock block(String sensor, Instant start, double rate, double[] values) {
        Zone zone = site.zoneOf(sensor).orElseThrow(() -> unknownSensor(sensor));
        if (values.length == 0) {
            throw new BadInputException("The block has no values.");
        }
        // This comes first because a start past the year 2262 does not fit in nanoseconds.
        BlockRules.timeFault(start, 0, now).ifPresent(PostedBlocks::refuse);
        DoubleUnaryOperator toSi = zone.sensor(sensor)
                .<DoubleUnaryOperator>map(accelerometer -> accelerometer.unit()::toSi)
                .orElseGet(() -> zone.thermometer(sensor).orElseThrow().unit()::toCelsius);
        float[] si = new float[values.length];
        for (int i = 0; i < si.length; i++) {
            si[i] = (float) toSi.applyAsDouble(values[i]);
        }
        SampleBlock block = new SampleBlock(site.id(), zone.id(), sensor, Nanos.of(start), rate, si);
        BlockRules.fault(block, zone, now).ifPresent(PostedBlocks::refuse);
        return block;
    }

    private BadInputException unknownSensor(String sensor) {
        List<String> known = site.zones().stream()
                .flatMap(zone -> zone.sensors().stream())
                .map(Sensor::id)
                .limit(9)
                .toList();
        return new BadInputException("Site " + site.id() + " has no sensor '" + sensor + "'. It has "
                + String.join(", ", known.subList(0, Math.min(8, known.size())))
                + (known.size() > 8 ? " and more." : "."));
    }

    private static void refuse(String reason) {
        throw new BadInputException(reason);
    }

    private static <T> T required(@Nullable T value, String name, String expected) {
        if (value == null) {
            throw new BadInputException("Expected '" + name + "' with " + expected + ".");
        }
        return value;
    }

    private static String shortened(String text) {
        return text.length() <= 80 ? text : text.substring(0, 80) + "…";
    }
}
