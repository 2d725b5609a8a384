package org.antinode.dashboard.notify;

import static java.util.Objects.requireNonNull;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.antinode.contracts.site.Channel;
import org.antinode.contracts.site.MailServer;
import org.antinode.contracts.site.Site;
import org.jspecify.annotations.Nullable;

/** Hands an e-mail to a site's SMTP server. */
final class MailSender {
    private MailSender() {}

    /** Letters that are owed to the same addresses go as one message. */
    static List<Attempt> send(Site site, Channel.Email email, List<Letter> letters) throws IOException {
        Map<List<String>, Attempt> attempts = new HashMap<>();
        for (List<String> reached :
                letters.stream().map(Letter::reached).distinct().toList()) {
            List<String> owed = email.to().stream()
                    .filter(address -> !reached.contains(address))
                    .toList();
            MailText text = MailText.of(
                    site,
                    letters.stream()
                            .filter(letter -> letter.reached().equals(reached))
                            .toList());
            attempts.put(
                    reached,
                    owed.isEmpty()
                            ? Attempt.DELIVERED
                            : send(new Channel.Email(owed, email.server()), text, !reached.isEmpty()));
        }
        return letters.stream()
                .map(letter -> requireNonNull(attempts.get(letter.reached())))
                .toList();
    }

    private static Attempt send(Channel.Email email, MailText text, boolean othersHaveIt) throws IOException {
        MailServer server = email.server();
        String password = server.password() == null ? null : server.password().reveal();
        Session session = Session.getInstance(settings(server));
        try (Transport transport = session.getTransport("smtp")) {
            MimeMessage message = message(session, email, text);
            transport.connect(server.host(), server.port(), server.user(), password);
            transport.sendMessage(message, message.getAllRecipients());
            return Attempt.DELIVERED;
        } catch (AuthenticationFailedException e) {
            return Attempt.failed(server.host() + " refused the user or the password: " + e.getMessage());
        } catch (SendFailedException e) {
            List<String> reached = addresses(e.getValidSentAddresses());
            List<String> missed = email.to().stream()
                    .filter(address -> !reached.contains(address))
                    .toList();
            boolean finished = (othersHaveIt || !reached.isEmpty())
                    && addresses(e.getInvalidAddresses()).containsAll(missed);
            Exception reply = Objects.requireNonNullElse(e.getNextException(), e);
            return new Attempt(
                    finished,
                    server.host() + " did not take it for " + String.join(", ", missed) + ": " + reply.getMessage(),
                    reached);
        } catch (MessagingException e) {
            return Attempt.failed(explain(server, e));
        }
    }

    private static List<String> addresses(Address @Nullable [] some) {
        return some == null ? List.of() : Stream.of(some).map(Address::toString).toList();
    }

    private static Properties settings(MailServer server) {
        String patience = Long.toString(Courier.PATIENCE.toMillis());
        String starttls = Boolean.toString(server.security() == MailServer.Security.STARTTLS);
        Properties settings = new Properties();
        settings.setProperty("mail.smtp.connectiontimeout", patience);
        settings.setProperty("mail.smtp.timeout", patience);
        settings.setProperty("mail.smtp.writetimeout", patience);
        settings.setProperty("mail.smtp.starttls.enable", starttls);
        settings.setProperty("mail.smtp.starttls.required", starttls);
        settings.setProperty("mail.smtp.ssl.enable", Boolean.toString(server.security() == MailServer.Security.TLS));
        settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        settings.setProperty("mail.smtp.sendpartial", "true");
        // Otherwise it looks up this machine's name, which can take many seconds.
        settings.setProperty("mail.smtp.localhost", domain(server));
        return settings;
    }

    private static MimeMessage message(Session session, Channel.Email email, MailText text)
            throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + text.id() + "@" + domain(email.server()) + ">");
            }
        };
        message.setFrom(new InternetAddress(email.server().from(), "Antinode"));
        for (String address : email.to()) {
            message.addRecipient(Message.RecipientType.TO, new InternetAddress(address));
        }
        message.setSubject(text.subject(), "UTF-8");
        message.setText(text.body(), "UTF-8");
        // RFC 3834: no out-of-office replies.
        message.setHeader("Auto-Submitted", "auto-generated");
        message.saveChanges();
        return message;
    }

    private static String domain(MailServer server) {
        return server.from().substring(server.from().indexOf('@') + 1);
    }

    private static String explain(MailServer server, MessagingException failure) {
        Exception next = failure.getNextException();
        return server.host() + ":" + server.port() + ": "
                + String.valueOf(failure.getMessage()).strip()
                + (next == null ? "" : " (" + String.valueOf(next.getMessage()).strip() + ")");
    }
}
