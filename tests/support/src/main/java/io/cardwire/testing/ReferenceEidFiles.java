package io.cardwire.testing;

import static io.cardwire.testing.CertificateAuthority.join;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The files that the national register would write on the card of a made-up person. */
final class ReferenceEidFiles {
    static final String IDENTITY = "3F00DF014031";
    static final String BASIC_KEY = "3F00DF014040";
    private static final String IDENTITY_SIGNATURE = "3F00DF014032";
    private static final String ADDRESS = "3F00DF014033";
    private static final String ADDRESS_SIGNATURE = "3F00DF014034";
    private static final String PHOTO = "3F00DF014035";
    private static final String ROOT = "3F00DF00503B";
    private static final String REGISTER = "3F00DF00503C";
    private static final int KEY_HASH_TAG = 0x1A;

    private ReferenceEidFiles() {}

    /** Only applet 1.8 publishes its basic key, so a null key gives the files of applet 1.7. */
    static Map<String, byte[]> issue(
            CertificateAuthority root, CertificateAuthority register, int person, @Nullable PublicKey basicKey)
            throws GeneralSecurityException {
        if (person < 0 || person > 9999) {
            throw new IllegalArgumentException("person must be 0 to 9999, not " + person);
        }
        Map<String, byte[]> files = new HashMap<>();
        // The size varies so that some photos end exactly where a reader's block does.
        byte[] photo = new byte[3000 + person % 100];
        new Random(person).nextBytes(photo);
        byte[] identity;
        if (basicKey == null) {
            String digest = register.algorithm().startsWith("SHA1with") ? "SHA-1" : "SHA-256";
            identity = join(holder(person), field(17, hash(digest, photo)));
        } else {
            files.put(BASIC_KEY, basicKey.getEncoded());
            identity = join(
                    field(0, new byte[] {0, 2}), // the structure version, which must not be taken for padding
                    holder(person),
                    field(17, hash("SHA-384", photo)),
                    field(KEY_HASH_TAG, hash("SHA-384", basicKey.getEncoded())));
        }
        byte[] identitySignature = signature(register, identity);
        byte[] address = join(field(1, "Proefstraat " + person), field(2, "9000"), field(3, "Gent"));
        byte[] padding = new byte[basicKey == null ? 0 : 1100];
        files.put(IDENTITY, identity);
        files.put(IDENTITY_SIGNATURE, identitySignature);
        files.put(ADDRESS, Arrays.copyOf(address, 121));
        // The register signs the address without its padding, but the identity signature with it.
        files.put(ADDRESS_SIGNATURE, signature(register, join(address, identitySignature)));
        files.put(PHOTO, photo);
        files.put(ROOT, join(root.certificate(), padding));
        files.put(REGISTER, join(register.certificate(), padding));
        return files;
    }

    static byte[] chipNumber(int person) {
        return ByteBuffer.allocate(16)
                .put("REFERENCEEID".getBytes(UTF_8))
                .putInt(person)
                .array();
    }

    static byte[] withoutKeyHash(byte[] identity) {
        int start = 0;
        while (start + 1 < identity.length) {
            int end = start + 2 + (identity[start + 1] & 0xFF);
            if (identity[start] == KEY_HASH_TAG) {
                return join(Arrays.copyOf(identity, start), Arrays.copyOfRange(identity, end, identity.length));
            }
            start = end;
        }
        throw new IllegalStateException("The identity file has no tag 1A");
    }

    static String nationalNumber(int person) {
        long national = (800_101L + person / 500) * 1000 + 1 + person % 500;
        return String.format(Locale.ROOT, "%d%02d", national, 97 - national % 97);
    }

    private static byte[] holder(int person) {
        // A day has too few serial numbers for everybody, so the birthdays spread over twenty days.
        int day = 1 + person / 500;
        int serial = 1 + person % 500;
        long card = 5_920_000_000L + person;
        return join(
                field(1, String.format(Locale.ROOT, "%d%02d", card, card % 97 == 0 ? 97 : card % 97)),
                field(2, chipNumber(person)),
                field(3, "01.03.2024"),
                field(4, "01.03.2054"),
                field(5, "Gent"),
                field(6, nationalNumber(person)),
                field(7, "Proef" + person),
                field(8, "Kim Renée"),
                field(9, ""),
                field(10, "Belg"),
                field(11, "Brugge"),
                field(12, String.format(Locale.ROOT, "%02d JAN  1980", day)), // the month fills four characters
                field(13, serial % 2 == 1 ? "M" : "V"),
                field(14, ""),
                field(15, "1"),
                field(16, "0"));
    }

    private static byte[] signature(CertificateAuthority register, byte[] signed) throws GeneralSecurityException {
        byte[] signature = register.sign(signed);
        return register.algorithm().endsWith("ECDSA") ? Arrays.copyOf(signature, 256) : signature;
    }

    private static byte[] hash(String algorithm, byte[] content) throws GeneralSecurityException {
        return MessageDigest.getInstance(algorithm).digest(content);
    }

    private static byte[] field(int tag, String text) {
        return field(tag, text.getBytes(UTF_8));
    }

    /** No value here reaches 255 bytes, so one length byte is enough. */
    private static byte[] field(int tag, byte[] value) {
        return join(new byte[] {(byte) tag, (byte) value.length}, value);
    }
}
