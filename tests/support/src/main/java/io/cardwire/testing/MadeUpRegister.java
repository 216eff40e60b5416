package io.cardwire.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;

/** A made-up national register, with its root saved as a trust store. */
public record MadeUpRegister(CertificateAuthority root, CertificateAuthority register, Path trustStore) {
    public static MadeUpRegister in(Path folder) throws GeneralSecurityException, IOException {
        CertificateAuthority root = CertificateAuthority.root("SHA384withECDSA");
        return new MadeUpRegister(
                root,
                root.issue("CN=RRN,O=RRN,C=BE", "491231", false),
                Files.write(folder.resolve("root.der"), root.certificate()));
    }

    /** A card with applet 1.8, of a person named Proef and this number. */
    public ReferenceEid card(int person) throws GeneralSecurityException {
        return ReferenceEid.applet18(root, register, person);
    }

    public ReferenceEid olderCard(int person) throws GeneralSecurityException {
        return ReferenceEid.applet17(root, register, person);
    }

    /** The endpoint options with which its cards prove themselves. */
    public String options() {
        return "challenge=true&trustStore=" + trustStore;
    }
}
