package org.antinode.app.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.antinode.contracts.Json;

/** A real webhook receiver on this machine, which keeps all that it is sent. */
final class Inbox implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<Message> messages = new CopyOnWriteArrayList<>();

    private record Message(HttpHeaders headers, String body) {}

    Inbox() throws IOException {
        server.createContext("/", exchange -> {
            try (exchange) {
                messages.add(new Message(
                        HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                        new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
                exchange.sendResponseHeaders(204, -1);
            }
        });
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    /** The bodies so far. It throws if the Standard Webhooks library refuses the signature of any. */
    List<JsonNode> verified(String secret) throws Exception {
        List<JsonNode> bodies = new ArrayList<>();
        for (Message message : messages) {
            new Webhook(secret).verify(message.body, message.headers);
            bodies.add(Json.MAPPER.readTree(message.body));
        }
        return bodies;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
