package org.antinode.app.web;

import io.micronaut.core.order.Ordered;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.filter.ServerFilterPhase;
import io.micronaut.web.router.RouteAttributes;
import java.io.InputStream;
import java.util.Optional;
import org.reactivestreams.Publisher;

/** Refuses a body by its stated length, before any of it is read. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class BodyLimits implements Ordered {
    /** For a body that is held in memory. */
    static final int BUFFERED_MEGABYTES = 16;
    /** For one that a route streams to disk. */
    static final int STREAMED_MEGABYTES = 256;

    private static final int ANONYMOUS_KILOBYTES = 64;

    @Override
    public int getOrder() {
        return ServerFilterPhase.SECURITY.after();
    }

    @RequestFilter
    Optional<HttpResponse<?>> check(HttpRequest<?> request) {
        long length = request.getContentLength();
        if (request.getUserPrincipal().isEmpty()) {
            if (request.getHeaders().contains(HttpHeaders.TRANSFER_ENCODING)) {
                return refuse(
                        HttpStatus.LENGTH_REQUIRED,
                        "Without a sign-in or a token, a request must have a Content-Length.");
            }
            if (length > ANONYMOUS_KILOBYTES * 1024) {
                return refuse(
                        HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                        "The request is too large: without a sign-in or a token, the limit is " + ANONYMOUS_KILOBYTES
                                + " kB.");
            }
        }
        int megabytes = streamed(request) ? STREAMED_MEGABYTES : BUFFERED_MEGABYTES;
        return length > megabytes * 1024L * 1024
                ? refuse(HttpStatus.REQUEST_ENTITY_TOO_LARGE, tooLarge(megabytes))
                : Optional.empty();
    }

    static String tooLarge(int megabytes) {
        return "The request is too large: the limit is " + megabytes + " MB. Nothing was taken. Send it in parts.";
    }

    private static boolean streamed(HttpRequest<?> request) {
        return RouteAttributes.getRouteInfo(request)
                .filter(route -> route.getConsumes().contains(MediaType.MULTIPART_FORM_DATA_TYPE)
                        || route.getRequestBodyType()
                                .map(Argument::getType)
                                .filter(type -> InputStream.class.isAssignableFrom(type)
                                        || Publisher.class.isAssignableFrom(type))
                                .isPresent())
                .isPresent();
    }

    private static Optional<HttpResponse<?>> refuse(HttpStatus status, String detail) {
        return Optional.of(ProblemResponses.problem(HttpResponse.status(status), detail));
    }
}
