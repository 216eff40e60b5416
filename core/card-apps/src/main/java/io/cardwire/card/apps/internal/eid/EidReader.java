package io.cardwire.card.apps.internal.eid;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SignatureStatus;
import io.cardwire.device.internal.Bytes;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Map;
import javax.smartcardio.CardChannel;
import org.jspecify.annotations.Nullable;

/** Reads a Belgian eID. It fetches only the files that its settings need, as a line to a card is slow. */
public record EidReader(@Nullable TrustStore trustStore, boolean photo) {
    /** Null if the card is not an eID. */
    public CardEvent.@Nullable Builder read(CardChannel channel) throws IOException {
        byte[] identity = EidFile.IDENTITY.probe(channel);
        if (identity == null) {
            return null;
        }
        byte[] address = EidFile.ADDRESS.read(channel);
        RegisterCertificate signer = trustStore == null ? null : verify(channel, trustStore, identity, address);
        Map<Integer, byte[]> tags = Tlv.parse(EidFile.IDENTITY, identity);
        CardEvent.Builder event =
                EidFields.read(tags, address == null ? Map.of() : Tlv.parse(EidFile.ADDRESS, address));
        if (signer != null) {
            signer.checkValidAtIssueOf(event.build().eid());
        }
        if (photo) {
            event.photo(checkedPhoto(channel, tags.getOrDefault(EidFields.PHOTO_HASH, new byte[0])));
        }
        return event.signature(signer == null ? SignatureStatus.UNVERIFIED : SignatureStatus.VALID);
    }

    private static RegisterCertificate verify(
            CardChannel channel, TrustStore roots, byte[] identity, byte @Nullable [] address) throws IOException {
        if (address == null) {
            throw EidFile.ADDRESS.unproven("is missing");
        }
        byte[] identitySignature = proof(channel, EidFile.IDENTITY_SIGNATURE);
        byte[] addressSignature = proof(channel, EidFile.ADDRESS_SIGNATURE);
        RegisterCertificate register = RegisterCertificate.of(proof(channel, EidFile.REGISTER_CERTIFICATE), roots);
        register.verify(EidFile.IDENTITY, identity, identitySignature);
        // The identity's signature, padding and all, ties the address to this person.
        byte[] signed = Bytes.join(Arrays.copyOf(address, lengthWithoutZeros(address)), identitySignature);
        register.verify(EidFile.ADDRESS, signed, addressSignature);
        return register;
    }

    private static byte[] checkedPhoto(CardChannel channel, byte[] hash) throws IOException {
        String algorithm =
                switch (hash.length) {
                    case 20 -> "SHA-1";
                    case 32 -> "SHA-256";
                    case 48 -> "SHA-384";
                    default -> throw EidFile.IDENTITY.unproven("has no photo hash of a known length");
                };
        byte[] photo = proof(channel, EidFile.PHOTO);
        try {
            if (!MessageDigest.isEqual(
                    hash, MessageDigest.getInstance(algorithm).digest(photo))) {
                throw EidFile.PHOTO.unproven("does not match its hash");
            }
        } catch (NoSuchAlgorithmException e) {
            throw EidFile.PHOTO.unproven("cannot be checked: this Java runtime lacks " + algorithm);
        }
        return photo;
    }

    /** A file that a check needs. Cards fill an absent one with zeros. */
    private static byte[] proof(CardChannel channel, EidFile file) throws IOException {
        byte[] content = file.read(channel);
        if (content == null || lengthWithoutZeros(content) == 0) {
            throw file.unproven("is missing");
        }
        return content;
    }

    private static int lengthWithoutZeros(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return length;
    }
}
