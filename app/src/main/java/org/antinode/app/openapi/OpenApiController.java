package org.antinode.app.openapi;

import io.micronaut.core.util.SupplierUtil;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.antinode.contracts.Json;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Serves the document, which tells nothing of any site. It is read when it is first asked for. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
@Secured(SecurityRule.IS_ANONYMOUS)
final class OpenApiController {
    private final Supplier<byte[]> json = SupplierUtil.memoized(() -> Json.bytes(OpenApiDocument.read()));
    private final Supplier<byte[]> yaml = SupplierUtil.memoized(() -> asYaml(json.get()));

    @Get(value = "/openapi.json", produces = MediaType.ALL)
    HttpResponse<byte[]> json() {
        return HttpResponse.ok(json.get()).contentType(MediaType.APPLICATION_JSON);
    }

    @Get(value = "/openapi.yaml", produces = MediaType.ALL)
    HttpResponse<byte[]> yaml() {
        return HttpResponse.ok(yaml.get()).contentType("application/yaml");
    }

    private static byte[] asYaml(byte[] json) {
        DumpSettings style = DumpSettings.builder()
                .setDefaultFlowStyle(FlowStyle.BLOCK)
                .setWidth(120)
                .build();
        return new Dump(style).dumpToString(Json.read(json, Object.class)).getBytes(StandardCharsets.UTF_8);
    }
}
