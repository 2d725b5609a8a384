package org.antinode.app.web;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antinode.contracts.BadInputException;

/** Micronaut, on loopback only, since nobody signs in. */
public final class WebServer implements AutoCloseable {
    static final int MOST_MEGABYTES = 16;

    private static final String HOST = "127.0.0.1";

    private final ApplicationContext context;
    private final EmbeddedServer server;

    /** Builds the routes, with {@code beans} for their controllers. It does not listen yet. */
    public WebServer(int port, List<Object> beans) {
        this(port, new WebOptions(), Path.of("antinode-data"), beans);
    }

    /** The same, with the options of the command line. */
    public WebServer(int port, WebOptions options, Path data, List<Object> beans) {
        Map<String, Object> settings = new HashMap<>();
        settings.put("micronaut.server.host", HOST);
        settings.put("micronaut.security.enabled", false);
        settings.put("micronaut.server.port", port == 0 ? -1 : port);
        settings.put("micronaut.server.max-request-size", MOST_MEGABYTES + "MB");
        settings.put("micronaut.server.max-request-buffer-size", MOST_MEGABYTES + "MB");
        context = ApplicationContext.builder()
                // Nothing in the environment may move the server off loopback, and no cloud is to be probed for.
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .environmentPropertySource(false)
                .properties(settings)
                .singletons(beans.toArray())
                .start();
        server = context.getBean(EmbeddedServer.class);
    }

    /** Fails at once, rather than after the broker has taken its time to start. */
    public static void checkPortIsFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot listen on port " + port + ": " + e.getMessage() + ". Choose another with --port.", e);
        }
    }

    /** Starts to listen, and returns the address. */
    public String listen() {
        server.start();
        return "http://" + HOST + ":" + server.getPort();
    }

    /** The address by which people reach it, for links in messages and QR codes. It is known once it listens. */
    public String publicAddress() {
        return "http://" + HOST + ":" + server.getPort();
    }

    @Override
    public void close() {
        server.stop();
        context.close();
    }
}
