package io.cardwire.card.apps.eid;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Warning;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.Waits;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an eID was reported lost or stolen, by the state of its holder's authentication certificate.
 *
 * @param responder null to ask the government's, which the certificate names
 * @param simulated whether nobody may be asked, as the cards are made up
 */
public record Revocation(TrustStore trustStore, @Nullable URI responder, boolean simulated) {
    /** Of citizens and of foreigners, under each root. A signature certificate will not do: documents publish it. */
    private static final Set<String> AUTHENTICATION_POLICIES = Set.of(
            "2.16.56.9.1.1.2.2",
            "2.16.56.9.1.1.7.2",
            "2.16.56.10.1.1.2.2",
            "2.16.56.10.1.1.7.2",
            "2.16.56.12.1.1.2.2",
            "2.16.56.12.1.1.7.2",
            "2.16.56.13.6.1.1.1000",
            "2.16.56.13.6.2.1.1000");

    /** The part of the check that needs no card. It warns unless the certificate is good. */
    public interface Inquiry {
        Inquiry NONE = read -> {};

        void addTo(CardEvent.Builder read) throws InterruptedIOException;
    }

    /** @param verified the card's read, whose signature holds */
    Inquiry prepare(CardFiles files, CardEvent.Builder verified) throws IOException {
        if (simulated) {
            return simulatedAnswer(files);
        }
        try {
            X509Certificate holder = files.certificate(EidFile.AUTHENTICATION_CERTIFICATE);
            X509Certificate issuer = files.certificate(EidFile.CA_CERTIFICATE);
            if (!trustStore.roots().issued(holder, issuer)) {
                throw EidFile.AUTHENTICATION_CERTIFICATE.unproven("was not issued under a root in trustStore");
            }
            if (!authenticates(holder, verified)) {
                throw EidFile.AUTHENTICATION_CERTIFICATE.unproven("is not one that authenticates this holder");
            }
            return read -> ask(holder, issuer, read);
        } catch (CardFault fault) {
            if (fault.kind() != ErrorKind.SIGNATURE) {
                throw fault;
            }
            files.confirm();
            return read -> unknown(read, "The card has no certificate to ask about: " + fault.getMessage() + ".");
        }
    }

    /** In place of a certificate, a simulated card holds the name of the check that it fails, if any. */
    private static Inquiry simulatedAnswer(CardFiles files) throws IOException {
        byte[] file = files.read(EidFile.AUTHENTICATION_CERTIFICATE, Extent.WHOLE);
        String failed = file == null ? "" : new String(file, US_ASCII);
        return read -> List.of(Warning.REVOKED, Warning.REVOCATION_UNKNOWN).stream()
                .filter(check -> check.toString().equals(failed))
                .forEach(read::warning);
    }

    /** A certificate names no card, so the national number is all that ties it to the identity. */
    private static boolean authenticates(X509Certificate holder, CardEvent.Builder verified) throws IOException {
        X509CertSelector authentication = new X509CertSelector();
        authentication.setPolicy(AUTHENTICATION_POLICIES);
        String subject = holder.getSubjectX500Principal().getName(X500Principal.RFC2253, Map.of("2.5.4.5", "SERIAL"));
        Object number = requireNonNull(verified.eid()).values().get(EidKey.NATIONAL_NUMBER);
        return authentication.match(holder) && TrustStore.partsOf(subject).contains("SERIAL=" + number);
    }

    private void ask(X509Certificate holder, X509Certificate issuer, CardEvent.Builder read)
            throws InterruptedIOException {
        Instant now = Instant.now();
        if (now.isAfter(holder.getNotAfter().toInstant())
                || now.isAfter(issuer.getNotAfter().toInstant())) {
            unknown(read, "The card's certificate has expired, so nobody tells whether it is revoked.");
            return;
        }
        try {
            OcspQuestion question = OcspQuestion.about(holder, issuer);
            URI address = responder == null ? OcspResponder.official(question.namedResponder()) : responder;
            byte[] answer = OcspResponder.post(address, question.encoded());
            switch (question.verify(answer, Instant.now())) {
                case GOOD -> {}
                case REVOKED -> read.warning(Warning.REVOKED);
                case ON_HOLD -> unknown(read, "The card's certificate is on hold, as when it is not yet activated.");
            }
        } catch (IOException e) {
            unknown(read, "There is no answer on whether the card is revoked: " + e.getMessage() + ".");
        } catch (InterruptedException e) {
            throw Waits.interrupted();
        }
    }

    private static void unknown(CardEvent.Builder read, String cause) {
        read.warning(Warning.REVOCATION_UNKNOWN, cause);
    }
}
