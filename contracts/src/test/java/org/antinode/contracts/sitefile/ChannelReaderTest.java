package org.antinode.contracts.sitefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.site.Channel;
import org.antinode.contracts.site.MailServer;
import org.antinode.contracts.site.Secret;
import org.antinode.contracts.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelReaderTest {
    private static final String SITE = """
            site: hq
            zones:
              - {id: hall, sensors: [{id: a, unit: g}]}
            notifications:
              mail: {host: smtp.example.com, from: antinode@example.com, user: antinode, password: {env: SMTP_PASSWORD}}
              channels:
                - {id: desk, email: [desk@example.com, night@example.com], kinds: [damper, complaint], severity: Warning, zones: hall}
                - {id: pager, webhook: "https://example.com/hooks/T0KEN", secret: a-long-enough-secret}
            """;

    @Test
    void readsChannelsWithTheirDefaults() {
        Site site = SiteFile.parse(SITE, "site.yaml");

        MailServer server = new MailServer(
                "smtp.example.com",
                587,
                MailServer.Security.STARTTLS,
                "antinode@example.com",
                "antinode",
                new Secret.InEnvironment("SMTP_PASSWORD"));
        assertThat(site.channels())
                .containsExactly(
                        new Channel(
                                "desk",
                                new Channel.Email(List.of("desk@example.com", "night@example.com"), server),
                                List.of(Channel.Kind.DAMPER, Channel.Kind.COMPLAINT),
                                Alert.Severity.WARNING,
                                List.of("hall")),
                        new Channel(
                                "pager",
                                new Channel.Webhook(
                                        URI.create("https://example.com/hooks/T0KEN"),
                                        new Secret.Written("a-long-enough-secret")),
                                List.of(Channel.Kind.values()),
                                Alert.Severity.NOTICE,
                                List.of()));
        assertThat(site.toString()).doesNotContain("a-long-enough-secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://example.com   | ftp://example.com           | 8 | expected an address such as https
            https://example.com   | https://me:pw@example.com   | 8 | no user or password
            a-long-enough-secret  | T0KEN                       | 8 | at least 16 characters
            , secret: a-long-enough-secret | ''                 | 8 | secret: missing
            id: pager             | id: desk                    | 8 | desk
            night@example.com     | "x@y.z\\r\\nBcc: a@b.c"     | 7 | one e-mail address
            damper, complaint     | dampers                     | 7 | did you mean 'damper'
            zones: hall           | zones: [attic]              | 7 | unknown zone 'attic'
            id: desk,             | id: desk, webhook: x,       | 7 | either 'webhook' or 'email'
            user: antinode,       | security: none, user: a,    | 5 | unencrypted
            user: antinode,       | ''                          | 5 | both 'user' and 'password'
            smtp.example.com      | "smtp.example.com:25"       | 5 | with no port
            env: SMTP_PASSWORD    | file: password.txt          | 5 | an absolute path
            """)
    void namesEachMistakeAndQuotesNoSecret(String right, String wrong, int line, String message) {
        assertThatThrownBy(() -> SiteFile.parse(SITE.replace(right, wrong), "site.yaml"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.yaml:" + line + ":", message)
                .hasMessageNotContaining("T0KEN");
    }

    @Test
    void aSecretThatCannotBeHadSaysWhy(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("secret");
        assertThatThrownBy(new Secret.InFile(file)::reveal).hasMessageContaining("cannot read " + file);
        assertThatThrownBy(new Secret.InEnvironment("ANTINODE_UNSET")::reveal)
                .hasMessageContaining("no ANTINODE_UNSET");

        Files.writeString(file, "hunter2\r\n");
        assertThat(new Secret.InFile(file).reveal()).isEqualTo("hunter2");
    }
}
