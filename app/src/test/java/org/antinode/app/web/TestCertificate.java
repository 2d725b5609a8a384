package org.antinode.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate for 127.0.0.1, made by the JDK's keytool, so that the repository holds no private key. */
record TestCertificate(X509Certificate certificate, PrivateKey key) {
    static TestCertificate make(Path folder, String algorithm)
            throws IOException, GeneralSecurityException, InterruptedException {
        Path file = folder.resolve(algorithm + ".p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        command.addAll(List.of(
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-alias",
                "test",
                "-storepass",
                "secret",
                "-dname",
                "CN=" + algorithm,
                "-ext",
                "san=ip:127.0.0.1"));
        command.addAll(List.of("-keyalg", algorithm, "-keysize", algorithm.equals("EC") ? "256" : "2048"));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(keytool.waitFor()).as(said).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
        return new TestCertificate((X509Certificate) store.getCertificate("test"), (PrivateKey)
                store.getKey("test", "secret".toCharArray()));
    }

    static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }

    /** Under certbot's names. */
    TlsFiles write(Path folder) throws IOException, GeneralSecurityException {
        return new TlsFiles(
                Files.writeString(folder.resolve("fullchain.pem"), pem("CERTIFICATE", certificate.getEncoded())),
                Files.writeString(folder.resolve("privkey.pem"), pem("PRIVATE KEY", key.getEncoded())));
    }

    /** The key as older tools write it: what is inside the PKCS #8 wrapping, whose length is fixed for these sizes. */
    String bareKey() {
        byte[] wrapped = key.getEncoded();
        return pem(
                key.getAlgorithm() + " PRIVATE KEY",
                Arrays.copyOfRange(wrapped, key.getAlgorithm().equals("EC") ? 28 : 26, wrapped.length));
    }

    /** A client that trusts this certificate and no other. */
    HttpClient client() throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("test", certificate);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .build();
    }
}
