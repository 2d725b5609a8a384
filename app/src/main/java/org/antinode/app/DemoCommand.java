package org.antinode.app;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.antinode.app.demo.Building;
import org.antinode.app.demo.DemoFeed;
import org.antinode.app.demo.DemoPlan;
import org.antinode.app.demo.DemoYear;
import org.antinode.app.platform.Lifetime;
import org.antinode.app.platform.Platform;
import org.antinode.app.platform.TemporaryFolder;
import org.antinode.contracts.site.Sites;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Run everything on a simulated building.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
    private static final String SECRET = "ANTINODE_WEBHOOK_SECRET";

    @Spec
    private CommandSpec spec;

    @Mixin
    private PortOption port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep the demo's data here. Default: a temporary folder, removed at the end.")
    private @Nullable Path data;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Send notifications here, signed with the secret in " + SECRET
                    + " or else with one that is printed.")
    private @Nullable String webhook;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Lifetime lifetime = Lifetime.untilSignalled()) {
            spec.commandLine()
                    .getErr()
                    .println("Starting Antinode on four simulated ballrooms. This takes about 20 seconds ...");
            Path folder =
                    data != null ? data : lifetime.own(new TemporaryFolder()).path();
            Building building = webhook == null ? new Building() : Building.notifying(webhook, secret());
            Sites sites = new Sites(List.of(building.site()));
            Platform platform = Platform.start(
                    new Platform.Settings(sites, folder, port.value(), null), List.of(building), lifetime);
            Optional<DemoYear> year = DemoYear.write(building, platform.records(), Instant.now());
            DemoFeed feed = lifetime.own(new DemoFeed(building, platform.address(), platform.records()));
            feed.start();
            drawPlan(building, platform);
            feed.awaitHistory(platform::alive);
            if (!platform.alive()) {
                return 1;
            }
            year.ifPresent(DemoYear::addModes);
            spec.commandLine().getOut().println("The demo is live at " + platform.address());
            spec.commandLine().getErr().println("Its data is simulated. Press Ctrl-C to stop.");
            return platform.awaitFailure();
        }
    }

    private void drawPlan(Building building, Platform platform) throws InterruptedException {
        try {
            new DemoPlan(building.site(), platform.address()).upload();
        } catch (IOException e) {
            spec.commandLine().getErr().println("The demo has no floor plan: " + e.getMessage());
        }
    }

    private String secret() {
        String given = System.getenv(SECRET);
        if (given != null) {
            return given;
        }
        byte[] key = new byte[24];
        new SecureRandom().nextBytes(key);
        String made = "whsec_" + Base64.getEncoder().encodeToString(key);
        spec.commandLine().getErr().println("Webhooks are signed with the secret " + made);
        return made;
    }
}
