package org.antinode.benchmarks.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;

/** Posts one site's blocks as each second ends. What is not taken it sends again, and so falls behind as a logger would. */
final class Gateway implements Runnable {
    private final Portfolio portfolio;
    private final int site;
    private final URI route;
    private final long firstSecond;
    private final AtomicLong refusals = new AtomicLong();

    Gateway(Portfolio portfolio, int site, String server, long firstSecond) {
        this.portfolio = portfolio;
        this.site = site;
        this.firstSecond = firstSecond;
        route = URI.create(server + "/api/v1/sites/" + Portfolio.site(site) + "/samples");
    }

    long refusals() {
        return refusals.get();
    }

    @Override
    public void run() {
        try {
            for (long second = firstSecond; ; second++) {
                byte[] body = portfolio.request(site, second);
                Thread.sleep(Math.max(0, 1000 * (second + 1) + portfolio.phase(site) - System.currentTimeMillis()));
                for (long wait; (wait = post(body)) > 0; ) {
                    refusals.incrementAndGet();
                    Thread.sleep(1000 * wait);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the seconds to wait before another try, or 0 if it was taken. */
    private long post(byte[] body) {
        try {
            HttpURLConnection request = (HttpURLConnection) route.toURL().openConnection();
            request.setRequestProperty("Content-Type", "application/json");
            request.setDoOutput(true);
            request.setFixedLengthStreamingMode(body.length);
            try (OutputStream out = request.getOutputStream()) {
                out.write(body);
            }
            if (request.getResponseCode() != HttpURLConnection.HTTP_ACCEPTED) {
                return request.getHeaderFieldLong("Retry-After", 1);
            }
            try (InputStream receipt = request.getInputStream()) {
                receipt.transferTo(OutputStream.nullOutputStream());
            }
            return 0;
        } catch (IOException e) {
            return 1;
        }
    }
}
