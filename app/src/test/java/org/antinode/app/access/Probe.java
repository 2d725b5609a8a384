package org.antinode.app.access;

import io.micronaut.context.annotation.Requires;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.web.router.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.antinode.contracts.access.Caller;
import org.antinode.contracts.access.Roles;

/** A server that is given one of these has routes that no product should have, and tells the probe of its router. */
public final class Probe {
    volatile Router router;

    @Controller("/probe")
    @Requires(bean = Probe.class)
    @ExecuteOn(TaskExecutors.BLOCKING)
    static final class Routes {
        Routes(Probe probe, Router router) {
            probe.router = router;
        }

        @Get("/unsecured")
        String unsecured() {
            return "Nobody should read this";
        }

        @Get("/address")
        @Secured(SecurityRule.IS_ANONYMOUS)
        String address(Caller caller) {
            return caller.address();
        }

        @Post(value = "/stream", consumes = MediaType.ALL)
        @Secured(Roles.OPERATOR)
        String stream(@Body InputStream body) throws IOException {
            return Long.toString(body.transferTo(OutputStream.nullOutputStream()));
        }

        @Post(value = "/form", consumes = MediaType.MULTIPART_FORM_DATA)
        @Secured(Roles.OPERATOR)
        String form(CompletedFileUpload file) throws IOException {
            try (InputStream content = file.getInputStream()) {
                return stream(content);
            }
        }
    }
}
