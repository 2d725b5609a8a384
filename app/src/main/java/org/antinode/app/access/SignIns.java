package org.antinode.app.access;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.antinode.contracts.access.RateLimit;
import org.antinode.contracts.text.Wording;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries passwords, slowly enough that guessing fails, and without letting a stranger shut a user out.
 *
 * <p>One address runs out of tries at a name well before the name does. Many addresses together can use a name's up, so
 * a browser in which that user has signed in before has an allowance of its own instead.
 */
final class SignIns {
    private static final Logger LOG = LoggerFactory.getLogger(SignIns.class);
    private static final Duration PERIOD = Duration.ofMinutes(5);
    private static final int MOST_WAITING = 8;

    private final PasswordHash decoy;
    private final RateLimit byAddress;
    private final RateLimit byNameAtAddress;
    private final RateLimit byName;
    private final RateLimit byBrowser;
    private final RateLimit logged;
    private final Semaphore waiting = new Semaphore(MOST_WAITING);
    /** The other cores are left to the samples. */
    private final Semaphore hashing =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 4), true);

    sealed interface Outcome {}

    /** Takes the value of the cookie by which this browser will be known. */
    record Accepted(User user, String mark) implements Outcome {}

    record Wrong() implements Outcome {}

    record TooMany(Duration delay) implements Outcome {}

    private record Allowance(RateLimit limit, String key) {}

    /** Tries the decoy for a name that nobody has, so that the time taken does not tell. */
    SignIns(Clock clock, PasswordHash decoy) {
        this.decoy = decoy;
        byAddress = new RateLimit(20, PERIOD, clock);
        byNameAtAddress = new RateLimit(5, PERIOD, clock);
        byName = new RateLimit(15, PERIOD, clock);
        byBrowser = new RateLimit(5, PERIOD, clock);
        logged = new RateLimit(1, Duration.ofMinutes(1), clock);
    }

    /** Takes the browser's mark from an earlier sign-in, or any other text if it has none. */
    Outcome attempt(Accounts accounts, String name, String password, String address, String mark) {
        Optional<User> user = accounts.user(name);
        boolean known = user.isPresent() && marks(user.get(), mark);
        // A digest, so that a long name takes no more room than a short one.
        String key = Secrets.sha256(Names.key(name));
        List<Allowance> allowances = known
                ? List.of(new Allowance(byBrowser, mark))
                : List.of(
                        new Allowance(byAddress, address),
                        new Allowance(byNameAtAddress, key + address),
                        new Allowance(byName, key));
        Optional<Duration> delay = take(allowances);
        if (delay.isEmpty() && !known && !waiting.tryAcquire()) {
            giveBack(allowances);
            delay = Optional.of(Duration.ofSeconds(5));
        }
        if (delay.isPresent()) {
            if (logged.take(address, 1).isEmpty()) {
                LOG.warn("Too many sign-ins from {}, the last as {}", address, Wording.quote(name));
            }
            return new TooMany(delay.get());
        }
        boolean right;
        hashing.acquireUninterruptibly();
        try {
            right = user.map(User::password).orElse(decoy).matches(password);
        } finally {
            hashing.release();
            waiting.release(known ? 0 : 1);
        }
        if (!right || user.isEmpty()) {
            LOG.warn("Failed sign-in from {} as {}", address, Wording.quote(name));
            return new Wrong();
        }
        giveBack(allowances);
        LOG.info("Sign-in from {} as {}", address, Wording.quote(user.get().name()));
        return new Accepted(user.get(), known ? mark : mark(user.get(), Secrets.random(16)));
    }

    /** From all of them or from none. It is taken before the password is tried, or tries made at once would all pass. */
    private static Optional<Duration> take(List<Allowance> allowances) {
        for (int i = 0; i < allowances.size(); i++) {
            Optional<Duration> delay = allowances.get(i).limit.take(allowances.get(i).key, 1);
            if (delay.isPresent()) {
                giveBack(allowances.subList(0, i));
                return delay;
            }
        }
        return Optional.empty();
    }

    private static void giveBack(List<Allowance> allowances) {
        allowances.forEach(allowance -> allowance.limit.giveBack(allowance.key, 1));
    }

    private static String mark(User user, String browser) {
        return browser + "." + Secrets.sign(user.secret(), "known " + browser);
    }

    private static boolean marks(User user, String mark) {
        return Secrets.same(mark(user, mark.split("\\.", 2)[0]), mark);
    }
}
