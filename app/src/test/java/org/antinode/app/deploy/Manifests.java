package org.antinode.app.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.Json;
import org.yaml.snakeyaml.Yaml;

/** The deployment files, as their engines would see them. */
final class Manifests {
    private Manifests() {}

    static JsonNode compose() throws IOException {
        Object tree = new Yaml().load(Files.readString(Tool.CHECKOUT.resolve("docker-compose.yml")));
        return Json.MAPPER.valueToTree(tree);
    }

    /** What follows each use of an instruction in the Dockerfile's last stage. */
    static List<String> image(String instruction) throws IOException {
        String text = Files.readString(Tool.CHECKOUT.resolve("Dockerfile")).replace("\\\n", "");
        return text.substring(text.lastIndexOf("\nFROM "))
                .lines()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1))
                .toList();
    }

    /** Some builds of kubectl ask the current cluster for its version first, so it is given an empty one. */
    static List<JsonNode> kustomized(Path scratch) throws IOException, InterruptedException {
        ProcessBuilder kubectl = Tool.from("kubernetes-client", "kubectl", "kustomize", "k8s");
        HttpServer nothing = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        nothing.start();
        try {
            Path config = Files.writeString(scratch.resolve("kubeconfig"), """
                    ---
                    {apiVersion: v1, kind: Config, current-context: none, contexts: [{name: none, context: {cluster: none}}],
                     clusters: [{name: none, cluster: {server: "http://127.0.0.1:%d"}}]}
                    """.formatted(
                            nothing.getAddress().getPort()));
            kubectl.environment().put("KUBECONFIG", config.toString());
            List<JsonNode> objects = new ArrayList<>();
            new Yaml().loadAll(Tool.output(kubectl)).forEach(each -> objects.add(Json.MAPPER.valueToTree(each)));
            return objects;
        } finally {
            nothing.stop(0);
        }
    }

    static List<JsonNode> workloads(List<JsonNode> objects) {
        return objects.stream()
                .filter(each -> each.at("/spec/template").isObject())
                .toList();
    }

    static JsonNode named(List<JsonNode> objects, String kind, JsonNode name) {
        return objects.stream()
                .filter(each -> each.get("kind").asText().equals(kind)
                        && each.at("/metadata/name").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " " + name));
    }

    static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
