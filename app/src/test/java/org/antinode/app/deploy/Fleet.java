package org.antinode.app.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.Json;

/** Starts the services of docker-compose.yml and the pods of k8s/, each in a {@link Box} with the Dockerfile's settings. */
record Fleet(Path folder, Lifetime lifetime) {
    Path volume(String name) throws IOException {
        return Files.createDirectories(folder.resolve("volumes").resolve(name));
    }

    Box service(String name, Map<String, String> addresses) throws IOException {
        JsonNode service = Manifests.compose().get("services").get(name);
        Box box = lifetime.own(new Box(folder.resolve("compose-" + name), addresses));
        service.path("environment").forEachEntry((key, value) -> box.environment.put(key, value.asText()));
        for (String volume : Manifests.texts(service.get("volumes"))) {
            String[] parts = volume.split(":", -1);
            box.mount(parts[0].startsWith(".") ? Tool.CHECKOUT.resolve(parts[0]) : volume(parts[0]), parts[1]);
        }
        return start(box, service.path("entrypoint"), service.get("command"));
    }

    /** Takes the files that the owner supplies, by the name of their secret or, for the sites, of their volume. */
    Box pod(JsonNode workload, List<JsonNode> objects, Map<String, Path> supplied, Map<String, String> addresses)
            throws IOException {
        JsonNode pod = workload.at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        Box box = lifetime.own(
                new Box(folder.resolve("pod-" + workload.at("/metadata/name").asText()), addresses));
        for (JsonNode variable : container.path("env")) {
            box.environment.put(
                    variable.get("name").asText(), variable.get("value").asText());
        }
        for (JsonNode volume : pod.get("volumes")) {
            String inside = container
                    .get("volumeMounts")
                    .valueStream()
                    .filter(mount -> mount.get("name").equals(volume.get("name")))
                    .findFirst()
                    .orElseThrow()
                    .get("mountPath")
                    .asText();
            Path given = supplied.get(
                    volume.at("/secret/secretName").asText(volume.get("name").asText()));
            if (given != null) {
                box.mount(given, inside);
            } else if (volume.has("configMap")) {
                for (var file : Manifests.named(objects, "ConfigMap", volume.at("/configMap/name"))
                        .get("data")
                        .properties()) {
                    box.write(inside + "/" + file.getKey(), file.getValue().asText());
                }
            }
        }
        return start(box, container.path("command"), container.get("args"));
    }

    private static Box start(Box box, JsonNode entrypoint, JsonNode arguments) throws IOException {
        Manifests.image("ENV").forEach(box::set);
        JsonNode usual =
                Json.read(Manifests.image("ENTRYPOINT").get(0).getBytes(StandardCharsets.UTF_8), JsonNode.class);
        List<String> command = new ArrayList<>(Manifests.texts(entrypoint.isMissingNode() ? usual : entrypoint));
        command.addAll(Manifests.texts(arguments));
        box.start(Manifests.image("WORKDIR").get(0), command);
        return box;
    }
}
