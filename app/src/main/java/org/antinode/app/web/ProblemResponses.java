package org.antinode.app.web;

import io.micronaut.context.annotation.Primary;
import io.micronaut.context.annotation.Property;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.server.exceptions.UnsupportedMediaException;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.antinode.app.access.Navigation;
import org.antinode.contracts.Json;
import org.antinode.contracts.Problem;
import org.antinode.dashboard.web.Page;
import org.jspecify.annotations.Nullable;

/** Makes every error that the server itself finds a problem document, but for a person's mistyped address. */
@Singleton
@Primary
final class ProblemResponses implements ErrorResponseProcessor<byte[]> {
    private final boolean pages;

    ProblemResponses(@Property(name = Routes.PAGES) boolean pages) {
        this.pages = pages;
    }

    @Override
    public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpRequest<?> request = context.getRequest();
        if (response.code() == 404
                && pages
                && Navigation.wantsPage(request)
                && request.getUserPrincipal().isPresent()) {
            MutableHttpResponse<String> page =
                    Page.framed(HttpStatus.NOT_FOUND, new Page.Route("not-found", null, null, null));
            return page.body(page.getBody().orElseThrow().getBytes(StandardCharsets.UTF_8));
        }
        Throwable failure = context.getRootCause().orElse(null);
        if (failure instanceof IOException && failure.getCause() instanceof ContentLengthExceededException) {
            // This is how a route that reads a stream learns that a body of unstated length has run over.
            return problem(
                    response.status(HttpStatus.REQUEST_ENTITY_TOO_LARGE),
                    BodyLimits.tooLarge(BodyLimits.STREAMED_MEGABYTES));
        }
        String detail = switch (response.code()) {
            case 404 -> "There is nothing at " + request.getPath() + ".";
            case 413 ->
                BodyLimits.tooLarge(
                        failure instanceof ContentLengthExceededException
                                ? BodyLimits.STREAMED_MEGABYTES
                                : BodyLimits.BUFFERED_MEGABYTES);
            case 415 -> "Send " + wanted(failure) + ". Nothing was taken.";
            case 500 -> "The server failed. Its log has the details.";
            default -> context.hasErrors() ? context.getErrors().get(0).getMessage() : response.reason();
        };
        return problem(response, detail);
    }

    private static String wanted(@Nullable Throwable failure) {
        return failure instanceof UnsupportedMediaException unsupported
                        && !unsupported.getAcceptableContentTypes().contains(MediaType.APPLICATION_JSON)
                ? "the body with a Content-Type of " + String.join(" or ", unsupported.getAcceptableContentTypes())
                : "JSON, with the header 'Content-Type: application/json'";
    }

    static MutableHttpResponse<byte[]> problem(MutableHttpResponse<?> response, String detail) {
        return response.contentType(Problem.MEDIA_TYPE)
                .body(Json.bytes(new Problem(response.reason(), response.code(), detail)));
    }
}
