package org.antinode.ingest.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SampleClientTest {
    @Test
    void showsItsTokenAndWaitsAsLongAsAServerThatIsOverItsLimitAsks() throws IOException, InterruptedException {
        List<Long> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(System.nanoTime());
            exchange.getResponseHeaders().add("Retry-After", "2");
            boolean known = "Bearer secret".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(!known ? 401 : requests.size() == 1 ? 429 : 202, -1);
            exchange.close();
        });
        server.start();
        try {
            new SampleClient("http://127.0.0.1:" + server.getAddress().getPort(), "hq", "secret")
                    .send(List.of(new OutgoingBlock("a", Instant.EPOCH, 100, new double[] {1})));
        } finally {
            server.stop(0);
        }

        assertThat(requests).hasSize(2);
        assertThat(requests.get(1) - requests.get(0)).isGreaterThan(1_900_000_000);
    }
}
