package org.antinode.contracts.site;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds a part of a site by its id. Every block asks several times, which is too often for a stream. */
final class Ids {
    private Ids() {}

    static <T> Optional<T> find(List<T> parts, Function<T, String> idOf, String id) {
        for (int i = 0; i < parts.size(); i++) {
            if (idOf.apply(parts.get(i)).equals(id)) {
                return Optional.of(parts.get(i));
            }
        }
        return Optional.empty();
    }
}
