package org.antinode.app.browser;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The network between a browser and a server on this machine, which a test can cut and mend. */
final class Relay implements AutoCloseable {
    private final InetAddress loopback = InetAddress.getLoopbackAddress();
    private final ServerSocket door = new ServerSocket(0, 50, loopback);
    private final List<Socket> sockets = new ArrayList<>();
    private final int serverPort;
    private boolean cut;

    private interface Work {
        void run() throws IOException;
    }

    Relay(String server) throws IOException {
        serverPort = URI.create(server).getPort();
        untilClosed(() -> {
            while (!door.isClosed()) {
                join(door.accept());
            }
        });
    }

    String address() {
        return "http://127.0.0.1:" + door.getLocalPort();
    }

    private synchronized void join(Socket browser) throws IOException {
        if (cut) {
            browser.close();
            return;
        }
        Socket server = new Socket(loopback, serverPort);
        sockets.addAll(List.of(browser, server));
        carry(browser, server);
        carry(server, browser);
    }

    private static void carry(Socket from, Socket to) {
        untilClosed(() -> {
            try (to) {
                from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    private static void untilClosed(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Closing a socket is how each of these threads is ended.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    synchronized void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        door.close();
        cut();
    }
}
