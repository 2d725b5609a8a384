package org.antinode.app.access;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.antinode.contracts.access.Role;
import org.jspecify.annotations.Nullable;

/** The lines of {@code routes.txt}, which says who may use each route. */
final class RouteTable {
    private RouteTable() {}

    /** Takes a path that the route matches, in which {@code {site}} is left to be filled in. */
    record Line(String method, String template, String least, String example) {
        String route() {
            return method + " " + template;
        }

        /** Written out here, so that a mistake in {@link Role#includes} is not made twice. */
        boolean admits(@Nullable Role role, boolean ofThisSite) {
            if (role == null) {
                return least.equals("anyone");
            }
            boolean inScope = ofThisSite || !example.contains("{site}");
            return switch (least) {
                case "anyone", "known" -> true;
                case "device" -> inScope && Set.of(Role.DEVICE, Role.ADMIN).contains(role);
                case "viewer" -> inScope && role != Role.DEVICE;
                case "operator" -> inScope && Set.of(Role.OPERATOR, Role.ADMIN).contains(role);
                case "admin" -> inScope && role == Role.ADMIN;
                default -> throw new IllegalArgumentException(route() + " has the unknown role " + least);
            };
        }
    }

    static List<Line> read() throws IOException {
        try (InputStream in = RouteTable.class.getResourceAsStream("routes.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.strip().split("\\s+", -1))
                    .map(words ->
                            new Line(words[0], words[2], words[1], words.length > 3 ? words[3] : example(words[2])))
                    .toList();
        }
    }

    private static String example(String template) {
        return template.replaceAll("\\{[?&][^}]*}", "").replaceAll("\\{(?!site})[^}]*}", "x");
    }
}
