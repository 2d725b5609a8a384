package org.antinode.app.web;

import io.micronaut.context.annotation.Primary;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import org.antinode.contracts.Json;
import org.antinode.contracts.Problem;

/** Makes every error that the server itself finds a problem document. */
@Singleton
@Primary
final class ProblemResponses implements ErrorResponseProcessor<byte[]> {
    @Override
    public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpRequest<?> request = context.getRequest();
        String detail = switch (response.code()) {
            case 404 -> "There is nothing at " + request.getPath() + ".";
            case 413 ->
                "The request is too large: the limit is " + WebServer.MOST_MEGABYTES
                        + " MB. Nothing was taken. Send it in parts.";
            case 415 -> "Send JSON, with the header 'Content-Type: application/json'. Nothing was taken.";
            case 500 -> "The server failed. Its log has the details.";
            default -> context.hasErrors() ? context.getErrors().get(0).getMessage() : response.reason();
        };
        return problem(response, detail);
    }

    static MutableHttpResponse<byte[]> problem(MutableHttpResponse<?> response, String detail) {
        return response.contentType(Problem.MEDIA_TYPE)
                .body(Json.bytes(new Problem(response.reason(), response.code(), detail)));
    }
}
