package io.cardwire.card.apps.eid;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** Decides whose signature on an eID counts. Many cards share a signer, so it keeps those that it has checked. */
public final class TrustStore {
    static final String BELGIUM = "builtin:belgium";
    static final String SIMULATOR = "builtin:simulator";
    static final String NONE = "none";
    static final int MAX_SIGNERS = 16;

    private static final String BUILT_IN = "builtin:";
    private static final String REGISTER = "RRN";

    private final Roots roots;
    private final List<String> commonNames = new ArrayList<>(List.of(REGISTER));

    /** The one that was used last comes first. */
    private final Deque<RegisterCertificate> signers = new ConcurrentLinkedDeque<>();

    TrustStore(Roots roots, @Nullable String testSigners) {
        this.roots = roots;
        if (testSigners != null) {
            Stream.of(testSigners.split(",", -1))
                    .filter(name -> !name.isBlank())
                    .forEach(commonNames::add);
        }
    }

    /**
     * Takes the values of the options {@code trustStore} and {@code testSigners}.
     *
     * @throws IllegalArgumentException naming what cannot be used
     */
    static TrustStore of(String roots, @Nullable String testSigners) {
        Signatures.requireSound(Runtime.version());
        if (!isBuiltIn(roots)) {
            return new TrustStore(RootFiles.load(Path.of(roots)), testSigners);
        }
        return switch (roots.strip().toLowerCase(Locale.ROOT)) {
            case BELGIUM -> new TrustStore(RootKeys.BELGIUM, null);
            case SIMULATOR -> new TrustStore(RootKeys.SIMULATOR, null);
            default ->
                throw new IllegalArgumentException("Option trustStore accepts " + BELGIUM + ", " + SIMULATOR + ", "
                        + NONE + ", a file or a folder, not '" + roots + "'");
        };
    }

    static boolean isBuiltIn(String roots) {
        return roots.strip().toLowerCase(Locale.ROOT).startsWith(BUILT_IN);
    }

    /** Who signed this identity file. The card's own certificate is read only if no known one fits. */
    RegisterCertificate signerOf(byte[] identity, byte[] signature, CardFiles card) throws IOException {
        for (RegisterCertificate known : signers) {
            if (known.hasSigned(identity, signature) && !known.hadExpiredAtIssueOf(identity)) {
                return keep(known);
            }
        }
        RegisterCertificate signer = checkedSignerOf(card);
        signer.verify(EidFile.IDENTITY, identity, signature);
        if (signer.hadExpiredAtIssueOf(identity)) {
            throw EidFile.REGISTER_CERTIFICATE.unproven("had expired before the card was issued");
        }
        return keep(signer);
    }

    /** Citizens hold keys under the same roots, so a chain alone would let each of them sign any identity. */
    private RegisterCertificate checkedSignerOf(CardFiles card) throws IOException {
        X509Certificate certificate = card.certificate(EidFile.REGISTER_CERTIFICATE);
        roots.requireIssued(certificate);
        List<String> name = partsOf(certificate.getSubjectX500Principal().getName(X500Principal.CANONICAL));
        boolean named = commonNames.stream()
                .anyMatch(common -> name.contains("cn=" + common.strip().toLowerCase(Locale.ROOT)));
        if (!named || !name.contains("c=be")) {
            throw EidFile.REGISTER_CERTIFICATE.unproven(
                    "is not the national register's. For a test card, name its signer in testSigners");
        }
        return new RegisterCertificate(certificate);
    }

    /** A comma inside a value is escaped, so no value can pose as two. */
    static List<String> partsOf(String name) {
        return List.of(name.split("(?<!\\\\),", -1));
    }

    Roots roots() {
        return roots;
    }

    private synchronized RegisterCertificate keep(RegisterCertificate signer) {
        signers.remove(signer);
        signers.addFirst(signer);
        if (signers.size() > MAX_SIGNERS) {
            signers.removeLast();
        }
        return signer;
    }
}
