package io.cardwire.card.apps.eid;

import io.cardwire.card.apps.iso7816.CardFault;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.cert.CertPath;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.security.auth.x500.X500Principal;

/**
 * The roots under which a register's certificate counts.
 *
 * @param certificates the signer's own may stand in for a root that is not published, as with some test cards
 * @param refusal what is said of a certificate that none of them has issued
 */
record Roots(List<RootKey> keys, Set<X509Certificate> certificates, String refusal) {
    /** A SubjectPublicKeyInfo. It stays text until a card needs it, so that it costs the start nothing. */
    record RootKey(String algorithm, String base64) {
        PublicKey decode() {
            try {
                return KeyFactory.getInstance(algorithm)
                        .generatePublic(
                                new X509EncodedKeySpec(Base64.getMimeDecoder().decode(base64)));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every Java runtime has " + algorithm, e);
            }
        }
    }

    void requireIssued(X509Certificate register) throws CardFault {
        if (!certificates.contains(register) && !issued(register)) {
            throw EidFile.REGISTER_CERTIFICATE.unproven(refusal);
        }
    }

    /**
     * Whether each is signed by the next, and the last by a root. Roots sign the register's directly, and never a
     * citizen's. Needs no clock or network.
     */
    boolean issued(X509Certificate... chain) {
        X500Principal rootName = chain[chain.length - 1].getIssuerX500Principal();
        Set<TrustAnchor> roots = new HashSet<>();
        keys.forEach(key -> roots.add(new TrustAnchor(rootName, key.decode(), null)));
        certificates.forEach(root -> roots.add(new TrustAnchor(root, null)));
        try {
            PKIXParameters parameters = new PKIXParameters(roots);
            parameters.setRevocationEnabled(false);
            parameters.setDate(chain[0].getNotBefore());
            CertPath path = CertificateFactory.getInstance("X.509").generateCertPath(List.of(chain));
            CertPathValidator.getInstance("PKIX").validate(path, parameters);
            return true;
        } catch (CertPathValidatorException e) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime can validate X.509 paths", e);
        }
    }
}
