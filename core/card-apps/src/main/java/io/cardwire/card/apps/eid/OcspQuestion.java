package io.cardwire.card.apps.eid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.device.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.security.cert.CRLReason;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateRevokedException;
import java.security.cert.Extension;
import java.security.cert.PKIXParameters;
import java.security.cert.PKIXRevocationChecker;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One request of RFC 6960, which the JDK has no public class to write, and the JDK's verdict on its answer. */
record OcspQuestion(X509Certificate certificate, X509Certificate issuer, Nonce nonce) {
    private static final String SHA_1 = "300906052B0E03021A0500";

    /** The access method id-ad-ocsp, and the tag and length of its URI. */
    private static final Pattern ACCESS =
            Pattern.compile("\\x06\\x08\\x2B\\x06\\x01\\x05\\x05\\x07\\x30\\x01\\x86([\\x00-\\x7F])");

    enum Status {
        GOOD,
        REVOKED,
        ON_HOLD
    }

    record Nonce(byte[] value) implements Extension {
        @Override
        public String getId() {
            return "1.3.6.1.5.5.7.48.1.2";
        }

        @Override
        public boolean isCritical() {
            return false;
        }

        @Override
        public byte[] getValue() {
            return value;
        }

        @Override
        public void encode(OutputStream out) throws IOException {
            out.write(encoded());
        }

        byte[] encoded() {
            return Der.sequence(Bytes.HEX.parseHex("06092B0601050507300102"), Der.of(Der.OCTETS, value));
        }
    }

    static OcspQuestion about(X509Certificate certificate, X509Certificate issuer) {
        byte[] random = new byte[16];
        new SecureRandom().nextBytes(random);
        return new OcspQuestion(certificate, issuer, new Nonce(Der.of(Der.OCTETS, random)));
    }

    /** The address in the certificate's authority information access; empty if it has none. */
    String namedResponder() {
        byte[] extension = certificate.getExtensionValue("1.3.6.1.5.5.7.1.1");
        String text = extension == null ? "" : new String(extension, ISO_8859_1);
        Matcher head = ACCESS.matcher(text);
        return head.find()
                ? text.substring(
                        head.end(),
                        Math.min(text.length(), head.end() + head.group(1).charAt(0)))
                : "";
    }

    byte[] encoded() {
        byte[] key = Der.content(issuer.getPublicKey().getEncoded());
        byte[] bits = Der.content(Arrays.copyOfRange(key, Der.length(key), key.length));
        byte[] id = Der.sequence(
                Bytes.HEX.parseHex(SHA_1),
                hash(issuer.getSubjectX500Principal().getEncoded()),
                hash(Arrays.copyOfRange(bits, 1, bits.length)), // the first byte counts unused bits
                Der.of(Der.INTEGER, certificate.getSerialNumber().toByteArray()));
        byte[] extensions = Der.of(0xA2, Der.sequence(nonce.encoded()));
        return Der.sequence(Der.sequence(Der.sequence(Der.sequence(id)), extensions));
    }

    private static byte[] hash(byte[] bytes) {
        return Der.of(Der.OCTETS, Digests.of("SHA-1", bytes));
    }

    /** @throws IOException unless this is a fresh answer of the issuer or its delegate, who knows the certificate */
    @SuppressWarnings("JavaUtilDate") // the JDK's validator takes no other
    Status verify(byte[] answer, Instant now) throws IOException {
        try {
            CertPathValidator validator = CertPathValidator.getInstance("PKIX");
            PKIXRevocationChecker checker = (PKIXRevocationChecker) validator.getRevocationChecker();
            checker.setOptions(Set.of(PKIXRevocationChecker.Option.NO_FALLBACK));
            checker.setOcspResponses(Map.of(certificate, answer));
            checker.setOcspExtensions(List.of(nonce));
            // The path holds this one certificate. For any other, the JDK would fetch an answer without our limits.
            PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(issuer, null)));
            parameters.addCertPathChecker(checker);
            parameters.setDate(Date.from(now));
            validator.validate(
                    CertificateFactory.getInstance("X.509").generateCertPath(List.of(certificate)), parameters);
            return Status.GOOD;
        } catch (GeneralSecurityException | RuntimeException e) {
            if (e.getCause() instanceof CertificateRevokedException revoked) {
                return revoked.getRevocationReason() == CRLReason.CERTIFICATE_HOLD ? Status.ON_HOLD : Status.REVOKED;
            }
            // The JDK's own text is left out, as it can quote the certificate.
            throw new IOException(
                    "the responder does not know the certificate, or its reply is not genuine and fresh;"
                            + " check this computer's clock",
                    e);
        }
    }
}
