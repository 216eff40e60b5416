package io.cardwire.card.apps.eid;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ChipStatus;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.Warning;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.CardResponses;
import io.cardwire.card.rules.CardRules;
import io.cardwire.device.Bytes;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a Belgian eID. It fetches only the bytes that its settings need, as a line to a card is slow.
 *
 * @param address whether to read the address, and with it its signature
 * @param challenge whether to ask the chip for proof, which needs a trust store
 * @param revocation null to ask nobody about the card
 */
public record EidReader(
        @Nullable TrustStore trustStore,
        boolean address,
        boolean photo,
        boolean challenge,
        @Nullable Revocation revocation) {
    /** Reads identity and address, and verifies nothing. */
    public static final EidReader PLAIN = new EidReader(null, false, false);

    private static final Logger LOG = LoggerFactory.getLogger(EidReader.class);

    /** Of applets up to 1.7, and of applet 1.8. */
    private static final Pattern ATR =
            Pattern.compile(CardResponses.EARLY_EID_ATR.pattern() + "|3B7F96000080318065B085040120120FFF829000");

    public EidReader(@Nullable TrustStore trustStore, boolean photo, boolean challenge) {
        this(trustStore, true, photo, challenge, null);
    }

    /** Leaves the address on the card if these rules let no part of it out. No check looks at it. */
    public EidReader readingOnlyFor(CardRules rules) {
        Eid anyAddress = Eid.of(Map.of(EidKey.STREET, "any", EidKey.ZIP, "any", EidKey.MUNICIPALITY, "any"));
        Eid kept = rules.redact(CardEvent.read().eid(anyAddress)).eid();
        return new EidReader(trustStore, kept != null && !kept.values().isEmpty(), photo, challenge, revocation);
    }

    /**
     * Loads the trust store.
     *
     * @param port as the log names it
     * @param simulated whether the port is {@code sim}, which no real card can reach
     */
    public static EidReader of(EidOptions options, String port, boolean simulated) {
        options.check(true);
        if (options.trusts(TrustStore.SIMULATOR) && !simulated) {
            LOG.warn(
                    "Reader {}: anyone can forge a card that passes trustStore={}; leave it out for real cards",
                    port,
                    TrustStore.SIMULATOR);
        }
        String roots =
                requireNonNullElse(options.getTrustStore(), simulated ? TrustStore.SIMULATOR : TrustStore.BELGIUM);
        if (options.trusts(TrustStore.NONE)) {
            return new EidReader(null, options.isPhoto(), false);
        }
        TrustStore store = TrustStore.of(roots, options.getTestSigners());
        Revocation revocation = options.asksRevocation() ? new Revocation(store, options.responder(), simulated) : null;
        return new EidReader(store, true, options.isPhoto(), options.isChallenge(), revocation);
    }

    /** Whether it is to make a check that any other card would escape. */
    public boolean needsEid() {
        return challenge || revocation != null;
    }

    /** Takes from the card what is needed to ask about it. Its read has come from {@link #read}. */
    public Revocation.Inquiry inquiry(ApduChannel channel, CardEvent.Builder read) throws IOException {
        return revocation == null ? Revocation.Inquiry.NONE : revocation.prepare(new CardFiles(channel), read);
    }

    /** For a card that {@link #read} took for no eID. Only its ATR gives away an eID that takes no command at all. */
    public static void requireActivated(byte[] atr, ApduChannel channel) throws IOException {
        if (ATR.matcher(Bytes.HEX.formatHex(atr)).matches()) {
            new CardFiles(channel).requireActivated();
        }
    }

    /** Null if the card is not an eID. */
    public CardEvent.@Nullable Builder read(ApduChannel channel, ChallengeRecord challenges) throws IOException {
        CardFiles files = new CardFiles(channel);
        byte[] identity = files.identity();
        if (identity == null) {
            return null;
        }
        try {
            CardEvent.Builder event = read(files, identity, new ChipProof(files, challenges));
            challenges.inContact();
            return event;
        } catch (CardFault fault) {
            if (fault.kind() == ErrorKind.SIGNATURE) {
                files.confirm();
            }
            throw fault;
        }
    }

    private CardEvent.Builder read(CardFiles files, byte[] identity, ChipProof chip) throws IOException {
        byte[] addressFile = address ? files.read(EidFile.ADDRESS, Extent.UP_TO_PADDING) : null;
        if (trustStore != null) {
            verify(files, trustStore, identity, addressFile);
        }
        Map<Integer, byte[]> tags = Tlv.parse(EidFile.IDENTITY, identity);
        CardEvent.Builder event =
                EidFields.read(tags, addressFile == null ? Map.of() : Tlv.parse(EidFile.ADDRESS, addressFile));
        if (photo) {
            event.photo(checkedPhoto(files, tags.getOrDefault(EidFields.PHOTO_HASH, new byte[0])));
        }
        if (trustStore == null) {
            return event.signature(SignatureStatus.UNVERIFIED);
        }
        event.signature(SignatureStatus.VALID);
        if (!challenge) {
            return event;
        }
        byte[] keyHash = tags.getOrDefault(EidFields.BASIC_KEY_HASH, new byte[0]);
        // Without the hash this may be applet 1.7, which challenges block for good.
        if (keyHash.length == 0) {
            return event.warning(Warning.CHIP_UNPROVEN);
        }
        // Last, so that a read which fails for another reason spends no challenge.
        return chip.holds(keyHash) ? event.chip(ChipStatus.GENUINE) : event.warning(Warning.CHIP_REFUSED);
    }

    private void verify(CardFiles files, TrustStore store, byte[] identity, byte @Nullable [] addressFile)
            throws IOException {
        if (address && addressFile == null) {
            throw EidFile.ADDRESS.unproven("is missing");
        }
        // The address's signature covers all of this file, padding too, which ties the address to this person.
        byte[] identitySignature = files.proof(EidFile.IDENTITY_SIGNATURE, Extent.WHOLE);
        RegisterCertificate signer = store.signerOf(identity, identitySignature, files);
        if (addressFile == null) {
            return;
        }
        signer.verify(
                EidFile.ADDRESS,
                Bytes.join(CardFiles.withoutTrailingZeros(addressFile), identitySignature),
                files.proof(EidFile.ADDRESS_SIGNATURE, signer.signatureExtent()));
    }

    private static byte[] checkedPhoto(CardFiles files, byte[] hash) throws IOException {
        String algorithm =
                switch (hash.length) {
                    case 20 -> "SHA-1";
                    case 32 -> "SHA-256";
                    case 48 -> "SHA-384";
                    default -> throw EidFile.IDENTITY.unproven("has no photo hash of a known length");
                };
        byte[] photo = files.proof(EidFile.PHOTO, Extent.WHOLE);
        if (!Digests.match(algorithm, photo, hash)) {
            throw EidFile.PHOTO.unproven("does not match its hash");
        }
        return photo;
    }
}
