package io.cardwire.card.apps.internal.eid;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;

/** Checks signatures that come from a card, and so may be any bytes. */
final class Signatures {
    private Signatures() {}

    static boolean hold(String algorithm, PublicKey key, byte[] signed, byte[] signature) throws CardFault {
        try {
            Signature verifier = Signature.getInstance(algorithm);
            verifier.initVerify(key);
            verifier.update(signed);
            return verifier.verify(signature);
        } catch (NoSuchAlgorithmException e) {
            throw new CardFault(ErrorKind.SIGNATURE, "the eID cannot be checked: this Java runtime lacks " + algorithm);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
