package org.antinode.app.access;

import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The two cookies. No script can read them, and {@code secure} ones never travel in the clear. */
record Cookies(boolean secure) {
    /** Marks a browser in which a user has signed in before. */
    static final String KNOWN = "antinode-known";

    /** With the prefix, a browser lets no neighbouring host of the same domain set the cookie. */
    String sessionName() {
        return secure ? "__Host-antinode-session" : "antinode-session";
    }

    /** Lax and not strict, so that a link in a message opens signed in. */
    Cookie session(Session session) {
        return cookie(sessionName(), session.text(), "/", Session.LONGEST_UNUSED)
                .sameSite(SameSite.Lax);
    }

    Cookie noSession() {
        return cookie(sessionName(), "", "/", Duration.ZERO).sameSite(SameSite.Lax);
    }

    Cookie known(String mark) {
        return cookie(KNOWN, mark, SessionController.PATH, Duration.ofDays(365)).sameSite(SameSite.Strict);
    }

    private Cookie cookie(String name, String value, String path, Duration life) {
        return Cookie.of(name, value).path(path).maxAge(life).httpOnly(true).secure(secure);
    }

    /** The values of that name in some {@code Cookie} headers. */
    static Stream<String> values(List<String> headers, String name) {
        return headers.stream()
                .flatMap(header -> ServerCookieDecoder.LAX.decodeAll(header).stream())
                .filter(cookie -> cookie.name().equals(name))
                .map(cookie -> cookie.value());
    }
}
