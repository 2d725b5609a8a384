package org.antinode.app.web;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import jakarta.inject.Singleton;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.NotFoundException;

/** Answers bad input with the message that was written for the user. */
@Singleton
@Produces
final class BadInputResponses implements ExceptionHandler<BadInputException, HttpResponse<byte[]>> {
    @Override
    public HttpResponse<byte[]> handle(HttpRequest request, BadInputException failure) {
        HttpStatus status = failure instanceof NotFoundException ? HttpStatus.NOT_FOUND : HttpStatus.BAD_REQUEST;
        return ProblemResponses.problem(HttpResponse.status(status), String.valueOf(failure.getMessage()));
    }
}
