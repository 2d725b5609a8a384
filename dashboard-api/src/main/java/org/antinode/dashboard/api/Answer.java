package org.antinode.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.UnaryOperator;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.text.Wording;
import org.antinode.dynamics.design.hardware.Change;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request to apply or dismiss advice.
 *
 * @param change what was really done, if the body says
 */
record Answer(@Nullable String note, @Nullable Change change) {
    private static final int LONGEST_NOTE = 2000;
    private static final List<String> AMOUNTS = List.of("plates", "dashpot", "length", "tipMass");

    static Answer of(JsonNode body) {
        if (!body.isObject()) {
            throw new BadInputException("Expected a JSON object, such as {} or {\"note\": \"Done on Tuesday\"}.");
        }
        body.fieldNames().forEachRemaining(name -> {
            if (!name.equals("note") && !AMOUNTS.contains(name)) {
                throw new BadInputException("Unknown field " + Wording.quote(name) + ": expected note, "
                        + String.join(", ", AMOUNTS) + ".");
            }
        });
        JsonNode note = body.path("note");
        if (note.isContainerNode() || note.asText().length() > LONGEST_NOTE) {
            throw new BadInputException("'note' must be text of at most " + LONGEST_NOTE + " characters.");
        }
        Change change = AMOUNTS.stream().anyMatch(body::hasNonNull)
                ? change(name -> body.hasNonNull(name) ? body.get(name).toString() : "0")
                : null;
        return new Answer(note.asText("").isBlank() ? null : note.asText(), change);
    }

    /** Reads signed amounts in SI units, each by its name. */
    static Change change(UnaryOperator<String> amount) {
        double plates = number("plates", amount);
        if (plates != Math.rint(plates)) {
            throw new BadInputException("'plates' must be a whole number, negative to remove them.");
        }
        return new Change((int) plates, number("dashpot", amount), number("length", amount), number("tipMass", amount));
    }

    private static double number(String name, UnaryOperator<String> amount) {
        String text = amount.apply(name);
        if (!text.matches("[-+]?\\d{1,12}(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?")
                || Math.abs(Double.parseDouble(text)) > 1e9) {
            throw new BadInputException(
                    "'" + name + "' must be a number in SI units, not " + Wording.quote(text) + ".");
        }
        return Double.parseDouble(text);
    }
}
