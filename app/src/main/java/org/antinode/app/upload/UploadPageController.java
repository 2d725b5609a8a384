package org.antinode.app.upload;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import org.antinode.contracts.access.Roles;
import org.antinode.dashboard.web.Page;

/** The page on which a recording is dropped. */
@Controller("/analyze")
@Secured(Roles.VIEWER)
final class UploadPageController {
    @Get(produces = MediaType.TEXT_HTML)
    HttpResponse<String> page() {
        return Page.framed(HttpStatus.OK, new Page.Route("upload", null, null, null));
    }
}
