package org.antinode.app.access;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antinode.contracts.access.Caller;
import org.antinode.contracts.access.Role;

/**
 * One sign-in. It is kept in the browser, signed with its user's secret, so every instance with the same users file
 * knows it, and so does one that has restarted.
 */
record Session(User user, String id, Instant started, Instant renewed) {
    static final Duration LONGEST_UNUSED = Duration.ofDays(7);
    static final Duration RENEWAL = Duration.ofDays(1);

    private static final Duration LONGEST = Duration.ofDays(30);
    /** A display on a wall has no keyboard, and a viewer can change nothing. */
    private static final Duration LONGEST_FOR_VIEWERS = Duration.ofDays(365);

    /** The version, the user's name in hexadecimal, the id, two times in seconds, and the signature of all that. */
    private static final Pattern FORM =
            Pattern.compile("(1\\.((?:[0-9a-f]{2}){1,256})\\.([\\w-]{22})\\.(\\d{1,12})\\.(\\d{1,12}))\\.([\\w-]{43})");

    static Session start(User user, Instant now) {
        return new Session(user, Secrets.random(16), now, now);
    }

    /** Empty unless the text is genuine, and the session has not lapsed. */
    static Optional<Session> read(String text, Accounts accounts, Instant now) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return accounts.user(new String(HexFormat.of().parseHex(parts.group(2)), StandardCharsets.UTF_8))
                .filter(user -> Secrets.same(Secrets.sign(user.secret(), parts.group(1)), parts.group(6)))
                .map(user -> new Session(user, parts.group(3), time(parts.group(4)), time(parts.group(5))))
                .filter(session -> session.holdsAt(now));
    }

    private static Instant time(String seconds) {
        return Instant.ofEpochSecond(Long.parseLong(seconds));
    }

    private boolean holdsAt(Instant now) {
        boolean viewer = user.roles().values().stream().allMatch(Role.VIEWER::equals);
        return now.isBefore(renewed.plus(LONGEST_UNUSED))
                && now.isBefore(started.plus(viewer ? LONGEST_FOR_VIEWERS : LONGEST));
    }

    /** The same session with a later end, if it is time for one. */
    Optional<Session> renewal(Instant now) {
        return now.isBefore(renewed.plus(RENEWAL))
                ? Optional.empty()
                : Optional.of(new Session(user, id, started, now));
    }

    String text() {
        String signed = "1." + HexFormat.of().formatHex(Secrets.utf8(user.name())) + "." + id + "."
                + started.getEpochSecond() + "." + renewed.getEpochSecond();
        return signed + "." + Secrets.sign(user.secret(), signed);
    }

    Caller caller(String address) {
        return new Caller(user.name(), user.roles(), address);
    }
}
