package org.antinode.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Callable;
import org.antinode.app.inputs.InputOptions;
import org.antinode.app.platform.Lifetime;
import org.antinode.app.platform.Platform;
import org.antinode.app.storage.StorageOptions;
import org.antinode.app.web.WebOptions;
import org.antinode.contracts.sitefile.SiteFileWatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Run the platform for one or more sites.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--site", required = true, arity = "1..*", paramLabel = "FILE", description = "The site files.")
    private List<Path> files;

    @Mixin
    private PortOption port;

    @Option(names = "--data", paramLabel = "DIR", description = "Where everything is kept. Default: antinode-data.")
    private Path data = Path.of("antinode-data");

    @Option(
            names = "--kafka",
            paramLabel = "HOSTS",
            description = "Use this Kafka cluster (host:port,...) instead of the built-in broker.")
    private @Nullable String kafka;

    @Mixin
    private WebOptions web;

    @Mixin
    private InputOptions inputs;

    @Mixin
    private StorageOptions storage;

    @Override
    public Integer call() throws IOException, InterruptedException {
        SiteFileWatch watch = new SiteFileWatch(files, Clock.systemUTC());
        PrintWriter err = spec.commandLine().getErr();
        try (Lifetime lifetime = Lifetime.untilSignalled()) {
            err.println("Starting Antinode, with its data in " + data.toAbsolutePath() + " ...");
            Platform platform = Platform.start(
                    new Platform.Settings(watch.sites(), data, port.value(), kafka, web, inputs, storage),
                    List.of(watch),
                    lifetime);
            lifetime.own(watch).start();
            spec.commandLine().getOut().println("Antinode is ready at " + platform.address());
            return platform.awaitFailure();
        }
    }
}
