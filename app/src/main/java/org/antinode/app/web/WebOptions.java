package org.antinode.app.web;

import java.nio.file.Path;
import picocli.CommandLine.Command;

/** How the web server is reached. */
@Command
public final class WebOptions {
    /** Fails at once, rather than after the broker has taken its time to start. */
    public void check(int port, Path data) {
        WebServer.checkPortIsFree(port);
    }
}
