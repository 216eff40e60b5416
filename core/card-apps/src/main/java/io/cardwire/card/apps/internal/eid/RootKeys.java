package io.cardwire.card.apps.internal.eid;

import java.io.IOException;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Roots that are known by the hashes of their public keys, and taken from the cards that carry them. A key can have
 * several certificates, so nothing else in a root's certificate counts.
 */
final class RootKeys implements Roots {
    /** SHA-256 of the SubjectPublicKeyInfo of Belgium Root CA 2, 3, 4 and 6. The first root expired in 2014. */
    static final Set<String> BELGIUM = Set.of(
            "f8e5f905bc939911267b83d50814a90323b51e183629db52d4fc2d5468a5a578",
            "c7bc5e493726bbf531f62fc5f5513ac03ead813af4dcd445b3305ba3d3d53374",
            "b1538a9071705a92d938e506b738da0cafd1ae66aec2eeddc75479d433bd8776",
            "894ad2232fe69bb09e8370ef387ec1c66ab6a4ce53c811fd3c8ced5b5158d8c1");

    private static final String REMEDY = ". If the card is genuine, get its root from the Belgian government, and"
            + " name that file in trustStore; a test card also needs testSigners";

    private final Set<String> fingerprints;

    /** At most one for each fingerprint. */
    private final Map<String, TrustAnchor> seen = new ConcurrentHashMap<>();

    RootKeys(Set<String> fingerprints) {
        this.fingerprints = fingerprints;
    }

    static String fingerprint(X509Certificate root) {
        return HexFormat.of()
                .formatHex(Digests.of("SHA-256", root.getPublicKey().getEncoded()));
    }

    @Override
    public void requireIssued(X509Certificate register, CardFiles card) throws IOException {
        if (!seen.isEmpty() && Roots.issued(seen.values(), register)) {
            return;
        }
        X509Certificate root = card.certificate(EidFile.ROOT_CERTIFICATE);
        if (root == null) {
            throw EidFile.ROOT_CERTIFICATE.unproven("is missing" + REMEDY);
        }
        String fingerprint = fingerprint(root);
        if (!fingerprints.contains(fingerprint)) {
            throw EidFile.ROOT_CERTIFICATE.unproven("is none of Belgium Root CA 2, 3, 4 and 6" + REMEDY);
        }
        TrustAnchor anchor = new TrustAnchor(register.getIssuerX500Principal(), root.getPublicKey(), null);
        if (!Roots.issued(List.of(anchor), register)) {
            throw EidFile.REGISTER_CERTIFICATE.unproven("was not issued by the card's root");
        }
        seen.put(fingerprint, anchor);
    }
}
