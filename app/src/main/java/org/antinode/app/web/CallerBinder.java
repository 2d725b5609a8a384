package org.antinode.app.web;

import io.micronaut.http.HttpRequest;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.antinode.contracts.access.Caller;

/** Gives a controller its {@link Caller}. */
@Singleton
final class CallerBinder implements io.micronaut.http.bind.binders.TypedRequestArgumentBinder<Caller> {
    @Override
    public io.micronaut.core.type.Argument<Caller> argumentType() {
        return io.micronaut.core.type.Argument.of(Caller.class);
    }

    @Override
    public BindingResult<Caller> bind(
            io.micronaut.core.convert.ArgumentConversionContext<Caller> context, HttpRequest<?> request) {
        return () -> Optional.of(Caller.local(request.getRemoteAddress().getHostString()));
    }
}
