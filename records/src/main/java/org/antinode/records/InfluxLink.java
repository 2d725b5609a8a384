package org.antinode.records;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.antinode.contracts.BadInputException;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBFactory;
import org.influxdb.dto.Query;
import org.influxdb.dto.QueryResult;
import org.jspecify.annotations.Nullable;

/**
 * The connection to InfluxDB, by the version 1 protocol that versions 1, 2 and 3 all speak. It sets the database up when it
 * first answers, and fails at once while it is known to be away.
 */
final class InfluxLink implements AutoCloseable {
    private static final int SCHEMA = 1;
    private static final int MOST_LINES = 5000;
    private static final int MOST_CHARACTERS = 2_000_000;
    private static final long PROBE_NANOS = Duration.ofMillis(500).toNanos();

    private final InfluxAddress address;
    private final boolean setsUp;
    private final InfluxDB client;
    private final AtomicLong nextProbe = new AtomicLong(System.nanoTime());
    private volatile @Nullable RecordsException away;
    private volatile boolean prepared;

    /** One series of a result. Every number in it is a double. */
    record Found(Map<String, String> tags, List<String> columns, List<List<@Nullable Object>> rows) {}

    /** The client's own exceptions do not say what the status was. */
    private static final class Status extends IOException {
        private static final long serialVersionUID = 1;
        private final int code;
        private final boolean write;

        Status(int code, boolean write, String body) {
            super("it answered " + code + " " + body.strip());
            this.code = code;
            this.write = write;
        }
    }

    /** Unless it {@code setsUp} the database, it refuses one that Antinode has never written to. */
    InfluxLink(InfluxAddress address, boolean setsUp) {
        this.address = address;
        this.setsUp = setsUp;
        OkHttpClient.Builder http = new OkHttpClient.Builder()
                .connectTimeout(Duration.ofSeconds(2))
                .writeTimeout(Duration.ofSeconds(30))
                .followRedirects(false)
                .addInterceptor(this::exchange);
        client = InfluxDBFactory.connect(address.url().endsWith("/") ? address.url() : address.url() + "/", http);
    }

    private Response exchange(Interceptor.Chain chain) throws IOException {
        // Compressing an answer takes the server longer than sending it.
        Request.Builder request = chain.request().newBuilder().header("Accept-Encoding", "identity");
        String authorization = address.authorization();
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        String path = chain.request().url().encodedPath();
        int patience = path.endsWith("/ping") ? 2 : chain.request().method().equals("GET") ? 10 : 60;
        Response response = chain.withReadTimeout(patience, TimeUnit.SECONDS).proceed(request.build());
        if (response.isSuccessful()) {
            return response;
        }
        try (response) {
            throw new Status(
                    response.code(),
                    path.endsWith("/write"),
                    response.peekBody(300).string());
        }
    }

    /**
     * Sets the database up now, if it answers.
     *
     * @return why it could not, if that may pass
     * @throws BadInputException if it will not pass
     */
    Optional<String> greet() {
        try {
            prepare();
            return Optional.empty();
        } catch (RecordsException e) {
            if (e.getCause() instanceof Status status && status.code < 500 && status.code != 429) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            }
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void prepare() {
        String version = call(client::ping).getVersion();
        List<Found> stored;
        try {
            stored = ask("SELECT \"version\" FROM \"antinode\"", false);
        } catch (RecordsException e) {
            if (!String.valueOf(e.getMessage()).contains("not found")) {
                throw e;
            }
            // Version 2 has buckets, which its owner makes, and version 3 makes a database at the first write.
            if (setsUp && version.matches("v?1\\..*")) {
                // With the usual week to a shard, a query over ten years would open 520 of them.
                ask(
                        "CREATE DATABASE \"" + address.database()
                                + "\" WITH DURATION INF SHARD DURATION 26w NAME \"autogen\"",
                        false);
            }
            stored = List.of();
        }
        if (stored.isEmpty()) {
            if (!setsUp) {
                throw new BadInputException("There are no records in the database '" + address.database() + "' of "
                        + address + ": it does not exist, or Antinode has never written to it. Check its name.");
            }
            markSchema();
        } else if (stored.get(0).rows.get(0).get(1) instanceof Double schema && schema > SCHEMA) {
            throw new BadInputException("The database '" + address.database() + "' of " + address
                    + " was written by a newer Antinode (version " + schema.intValue()
                    + " of its schema; this release reads up to " + SCHEMA + "). It has not been changed.");
        }
        prepared = true;
    }

    /** Its time is in 1970, so a database that would let old records expire refuses it. */
    private void markSchema() {
        try {
            send(List.of("antinode version=" + SCHEMA + "i 0"), TimeUnit.MILLISECONDS);
        } catch (RecordsException e) {
            if (e.refused()) {
                throw new BadInputException(
                        "The database '" + address.database()
                                + "' must keep data for ever, because Antinode prunes each tier" + " itself. "
                                + e.getMessage(),
                        e);
            }
            throw e;
        }
    }

    private void ready() {
        RecordsException failure = away;
        if (failure != null) {
            long due = nextProbe.get();
            // One caller finds out whether it is back, so a server that hangs does not hold all the others.
            if (System.nanoTime() - due < 0 || !nextProbe.compareAndSet(due, System.nanoTime() + 8 * PROBE_NANOS)) {
                throw new RecordsException(String.valueOf(failure.getMessage()), failure, false);
            }
            call(client::ping);
        }
        if (!prepared) {
            try {
                prepare();
            } catch (BadInputException e) {
                throw new RecordsException(String.valueOf(e.getMessage()), e, false);
            }
        }
    }

    /** Times come as milliseconds. */
    List<Found> query(String statement) {
        ready();
        return ask(statement, true);
    }

    /** Times come as text, because a double cannot hold their nanoseconds. */
    List<Found> queryExactly(String statement) {
        ready();
        return ask(statement, false);
    }

    private List<Found> ask(String statement, boolean millis) {
        boolean changes = !statement.startsWith("SELECT") && !statement.startsWith("SHOW");
        Query query = new Query(statement, address.database(), changes);
        QueryResult answer =
                call(() -> millis && !changes ? client.query(query, TimeUnit.MILLISECONDS) : client.query(query));
        check(answer.getError());
        List<Found> found = new ArrayList<>();
        for (QueryResult.Result result :
                Objects.requireNonNullElse(answer.getResults(), List.<QueryResult.Result>of())) {
            check(result.getError());
            for (QueryResult.Series series :
                    Objects.requireNonNullElse(result.getSeries(), List.<QueryResult.Series>of())) {
                if (series.getValues() != null) {
                    found.add(new Found(
                            Objects.requireNonNullElse(series.getTags(), Map.of()),
                            series.getColumns(),
                            series.getValues()));
                }
            }
        }
        return found;
    }

    private void check(@Nullable String error) {
        if (error != null) {
            prepared = false;
            throw new RecordsException(address + " did not answer a query: " + error, null, false);
        }
    }

    void write(List<String> lines, TimeUnit precision) {
        for (int first = 0, next = 0; first < lines.size(); first = next) {
            for (int size = 0; next < lines.size() && next - first < MOST_LINES && size < MOST_CHARACTERS; next++) {
                size += lines.get(next).length();
            }
            ready();
            send(lines.subList(first, next), precision);
        }
    }

    private void send(List<String> lines, TimeUnit precision) {
        call(() -> {
            client.write(address.database(), null, InfluxDB.ConsistencyLevel.ONE, precision, lines);
            return lines;
        });
    }

    private <T> T call(Supplier<T> request) {
        try {
            T answer = request.get();
            away = null;
            return answer;
        } catch (RuntimeException e) {
            Exception cause = e.getCause() instanceof IOException io ? io : e;
            if (cause instanceof Status status) {
                away = null;
                throw failure(status);
            }
            RecordsException failure = new RecordsException(address + " cannot be reached", cause);
            nextProbe.set(System.nanoTime() + PROBE_NANOS);
            prepared = false;
            away = failure;
            throw failure;
        }
    }

    private RecordsException failure(Status status) {
        boolean refused = status.write && (status.code == 400 || status.code == 413 || status.code == 422);
        prepared &= refused;
        String trouble = switch (status.code) {
            case 401, 403 -> " does not accept the credentials";
            case 404 -> " has no database or bucket '" + address.database() + "'";
            default -> refused ? " refused the data" : " failed";
        };
        return new RecordsException(address + trouble + ": " + status.getMessage(), status, refused);
    }

    @Override
    public void close() {
        client.close();
    }
}
