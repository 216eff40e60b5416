package io.cardwire.card.apps.internal.eid;

import io.cardwire.card.Eid;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** The national register as the signer of a card, known by a certificate that has been checked. */
final class RegisterCertificate {
    private static final EidFile FILE = EidFile.REGISTER_CERTIFICATE;

    private final X509Certificate certificate;

    private RegisterCertificate(X509Certificate certificate) {
        this.certificate = certificate;
    }

    /** Citizens hold keys under the same roots, so a chain alone would let each of them sign any identity. */
    static RegisterCertificate of(byte[] file, TrustStore roots) throws CardFault {
        X509Certificate certificate;
        try {
            certificate = (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(file));
        } catch (CertificateException | RuntimeException e) {
            // The JDK's parser lets some unchecked exceptions out on damaged input.
            throw FILE.unproven("holds no certificate");
        }
        if (!roots.issued(certificate)) {
            throw FILE.unproven("was not issued by a root in trustStore");
        }
        // A comma inside a value is escaped in this form, so no value can pose as two.
        List<String> name = List.of(certificate
                .getSubjectX500Principal()
                .getName(X500Principal.CANONICAL)
                .split("(?<!\\\\),", -1));
        if (!name.contains("cn=rrn") || !name.contains("c=be")) {
            throw FILE.unproven("is not the national register's");
        }
        return new RegisterCertificate(certificate);
    }

    void verify(EidFile file, byte[] signed, byte[] paddedSignature) throws CardFault {
        PublicKey key = certificate.getPublicKey();
        boolean valid = false;
        if (key instanceof RSAPublicKey rsa) {
            byte[] signature = cut(paddedSignature, (rsa.getModulus().bitLength() + 7) / 8);
            valid = matches("SHA256withRSA", signed, signature) || matches("SHA1withRSA", signed, signature);
        } else if (key instanceof ECPublicKey && paddedSignature.length > 1) {
            valid = matches(
                    "SHA384withECDSA", signed, cut(paddedSignature, Byte.toUnsignedInt(paddedSignature[1]) + 2));
        }
        if (!valid) {
            throw file.unproven("does not match its signature");
        }
    }

    /** A card can outlive the certificate, so its expiry is compared with the card's first day, not with today. */
    void checkValidAtIssueOf(@Nullable Eid eid) throws CardFault {
        LocalDate firstDay = eid == null ? null : eid.validFrom();
        LocalDate expiry = LocalDate.ofInstant(certificate.getNotAfter().toInstant(), ZoneOffset.UTC);
        if (firstDay != null && firstDay.isAfter(expiry)) {
            throw FILE.unproven("had expired before the card was issued");
        }
    }

    private boolean matches(String algorithm, byte[] signed, byte[] signature) throws CardFault {
        try {
            Signature verifier = Signature.getInstance(algorithm);
            verifier.initVerify(certificate.getPublicKey());
            verifier.update(signed);
            return verifier.verify(signature);
        } catch (NoSuchAlgorithmException e) {
            throw FILE.unproven("cannot be used: this Java runtime lacks " + algorithm);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static byte[] cut(byte[] bytes, int length) {
        return Arrays.copyOf(bytes, Math.min(length, bytes.length));
    }
}
