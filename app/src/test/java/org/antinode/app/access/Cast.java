package org.antinode.app.access;

import java.nio.file.Path;
import java.util.Map;
import org.antinode.app.Run;
import org.antinode.contracts.access.Role;

/** Users and tokens for a test, in a real users file. Their passwords are hashed cheaply. */
public record Cast(Path file) {
    public static final String PASSWORD = "four floors sway";

    public Cast user(String name, Role role, String site) {
        User user = User.of(name, Map.of(site, role), PasswordHash.of(PASSWORD, 1));
        new AccountsFile(file).update(accounts -> accounts.with(user));
        return this;
    }

    /** Returns the token. */
    public String token(String name, Role role, String site) {
        return run("token add " + name + " --role " + role + " --site " + site)
                .succeeded()
                .out()
                .strip();
    }

    public Run run(String command) {
        return Run.of(command, "--users", file);
    }
}
