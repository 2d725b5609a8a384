package org.antinode.app;

import org.antinode.contracts.BadInputException;
import picocli.CommandLine.Option;

/** The port that the web server listens on. */
final class PortOption {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port to listen on; 0 picks a free one. Default: 8080.")
    private int port = 8080;

    int value() {
        if (port < 0 || port > 65_535) {
            throw new BadInputException("--port must be from 0 to 65535, not " + port + ".");
        }
        return port;
    }
}
