package org.antinode.dashboard.notify;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.antinode.contracts.Json;
import org.antinode.contracts.site.Channel;
import org.jspecify.annotations.Nullable;

/** Posts notices, signed as the Standard Webhooks specification says. */
final class WebhookSender {
    private static final String ENCODED = "whsec_";
    private static final String HMAC = "HmacSHA256";

    private final Clock clock;
    private @Nullable HttpClient client;

    WebhookSender(Clock clock) {
        this.clock = clock;
    }

    /** Once the receiver cannot be reached, the rest of the letters fail without waiting for it again. */
    List<Attempt> send(Channel.Webhook webhook, List<Letter> letters) throws IOException {
        byte[] key = key(webhook.secret().reveal());
        List<Attempt> attempts = new ArrayList<>();
        try {
            for (Letter letter : letters) {
                attempts.add(judge(post(webhook.url(), key, letter)));
            }
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            attempts.addAll(Collections.nCopies(
                    letters.size() - attempts.size(),
                    Attempt.failed(explain(e, webhook.url().getHost()))));
        }
        return attempts;
    }

    private int post(URI url, byte[] key, Letter letter)
            throws ExecutionException, TimeoutException, InterruptedException {
        String id = letter.delivery().id();
        String body = Json.text(letter.notice());
        String time = Long.toString(clock.instant().getEpochSecond());
        HttpRequest request = HttpRequest.newBuilder(url)
                .timeout(Courier.PATIENCE)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Antinode")
                .header("webhook-id", id)
                .header("webhook-timestamp", time)
                .header("webhook-signature", "v1," + sign(key, id + "." + time + "." + body))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        // The request's own time-out ends with the headers, and a receiver can dawdle over its body.
        Future<HttpResponse<Void>> answer = client().sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            return answer.get(2 * Courier.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .statusCode();
        } finally {
            answer.cancel(true);
        }
    }

    /** Made at first use, since it loads the trusted certificates. It follows no redirect. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(Courier.PATIENCE)
                    .build();
        }
        return client;
    }

    private static Attempt judge(int status) {
        return switch (status / 100) {
            case 2 -> Attempt.DELIVERED;
            case 3 ->
                Attempt.failed(
                        "The receiver answered " + status + ". Redirects are not followed, so give the final address.");
            default -> Attempt.failed("The receiver answered " + status + ".");
        };
    }

    private static String explain(Exception failure, String host) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        if (cause instanceof HttpTimeoutException || cause instanceof TimeoutException) {
            return host + " gave no answer in " + Courier.PATIENCE.toSeconds() + " s.";
        }
        if (cause instanceof ConnectException) {
            boolean unknown = Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
                    .anyMatch(UnresolvedAddressException.class::isInstance);
            return unknown ? "The host " + host + " is not known." : "Could not connect to " + host + ".";
        }
        return "Could not reach " + host + ": "
                + Objects.requireNonNullElse(
                        cause.getMessage(), cause.getClass().getSimpleName());
    }

    private static byte[] key(String secret) throws IOException {
        try {
            return secret.startsWith(ENCODED)
                    ? Base64.getDecoder().decode(secret.substring(ENCODED.length()))
                    : secret.getBytes(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new IOException("The secret begins with " + ENCODED + ", so the rest of it must be base 64.", e);
        }
    }

    private static String sign(byte[] key, String content) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key, HMAC));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HMAC, e);
        }
    }
}
