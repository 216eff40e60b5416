package io.cardwire.testing;

import static io.cardwire.testing.ReferenceEidFiles.BASIC_KEY;
import static io.cardwire.testing.ReferenceEidFiles.IDENTITY;
import static java.util.Objects.requireNonNull;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/**
 * A Belgian eID as seen over raw T=0, and forgeries of it. It is written from the card's specification, and shares no
 * code with the product.
 */
public final class ReferenceEid implements Function<CommandAPDU, ResponseAPDU> {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Set<String> AIDS = Set.of("A00000003029057000AD13100101FF", "A000000177504B43532D3135");
    private static final Set<String> DIRECTORIES = Set.of("3F00", "3F00DF00", "3F00DF01");
    private static final int CHALLENGE_LIMIT = 5000;
    private static final int CHALLENGE_SIZE = 48;

    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final List<String> commands = new ArrayList<>();
    private final int person;
    private final int version;
    // Null on a real applet 1.7, whose basic key nobody can check.
    private final @Nullable UnaryOperator<byte[]> signer;
    private volatile String atr;
    private String selected = "3F00";
    private byte[] pending = new byte[0];
    private int challenges;
    private int answersLeft = CHALLENGE_LIMIT;

    private ReferenceEid(Map<String, byte[]> files, int person, int version, @Nullable UnaryOperator<byte[]> signer) {
        files.forEach((path, content) -> this.files.put(path, content.clone()));
        this.person = person;
        this.version = version;
        this.signer = signer;
        atr = version == 0x18 ? "3B7F96000080318065B085040120120FFF829000" : "3B9813400AA503010101AD1311";
    }

    /** The card of made-up person 0 to 9999, able to prove that its chip is genuine. */
    public static ReferenceEid applet18(CertificateAuthority root, CertificateAuthority register, int person)
            throws GeneralSecurityException {
        KeyPair keys = newKeys();
        return new ReferenceEid(
                ReferenceEidFiles.issue(root, register, person, keys.getPublic()), person, 0x18, signer(keys));
    }

    /** The older card of made-up person 0 to 9999, which has no such proof. */
    public static ReferenceEid applet17(CertificateAuthority root, CertificateAuthority register, int person)
            throws GeneralSecurityException {
        return new ReferenceEid(ReferenceEidFiles.issue(root, register, person, null), person, 0x17, null);
    }

    /** A copy whose answers fit its key file, which is not the one that the register vouched for. */
    public ReferenceEid copyWithOwnKeyFile() throws GeneralSecurityException {
        KeyPair forged = newKeys();
        ReferenceEid copy = copy(0x18, signer(forged));
        copy.files.put(BASIC_KEY, forged.getPublic().getEncoded());
        return copy;
    }

    /** A copy with every file intact, which signs with the forger's key. */
    public ReferenceEid copyWithForeignKey() throws GeneralSecurityException {
        return copy(0x18, signer(newKeys()));
    }

    /** A copy that always repeats what the genuine key answered to a challenge of 48 zeros. */
    public ReferenceEid copyReplaying() throws GeneralSecurityException {
        byte[] recorded =
                requireNonNull(signer, "Only applet 1.8 can be copied").apply(new byte[CHALLENGE_SIZE]);
        return copy(0x18, challenge -> recorded);
    }

    /** A copy that claims applet 1.7 and lacks tag 1A, so that the identity no longer fits its signature. */
    public ReferenceEid copyWithoutKeyTag() throws GeneralSecurityException {
        ReferenceEid copy = copyPosingAsOlder();
        copy.files.put(IDENTITY, ReferenceEidFiles.withoutKeyHash(requireNonNull(copy.files.get(IDENTITY))));
        return copy;
    }

    /** A copy with every file intact and the forger's key, which claims applet 1.7 where nothing is signed. */
    public ReferenceEid copyPosingAsOlder() throws GeneralSecurityException {
        return copy(0x17, signer(newKeys()));
    }

    /** Makes this card refuse all challenges, as after its 5,000th. */
    public synchronized ReferenceEid wornOut() {
        answersLeft = 0;
        return this;
    }

    /** Makes this card offer only T=1 in its ATR, which no real eID does. */
    public ReferenceEid offeringT1() {
        atr = "3B800181";
        return this;
    }

    public String atr() {
        return atr;
    }

    /** Forgets the selected file and any pending answer; wear, the count and the list of commands stay. */
    public synchronized void reset() {
        selected = "3F00";
        pending = new byte[0];
    }

    /** The live files by full path, such as 3F00DF014031: changing the map changes the card. */
    public Map<String, byte[]> files() {
        return files;
    }

    /** How many INTERNAL AUTHENTICATE commands have arrived, refused ones included. */
    public synchronized int challenges() {
        return challenges;
    }

    /** A snapshot of all commands so far, in upper-case hex. */
    public synchronized List<String> commands() {
        return List.copyOf(commands);
    }

    @Override
    public synchronized ResponseAPDU apply(CommandAPDU command) {
        commands.add(HEX.formatHex(command.getBytes()));
        if (command.getINS() == 0x88) {
            challenges++;
        }
        byte[] waiting = pending;
        pending = new byte[0];
        return switch (command.getCLA() << 8 | command.getINS()) {
            case 0x00A4 -> select(command);
            case 0x00B0 -> readBinary(command);
            case 0x0088 -> authenticate(command);
            case 0x00C0 -> getResponse(command, waiting);
            case 0x80E4 -> cardData(command);
            default -> status(command.getCLA() == 0x00 || command.getCLA() == 0x80 ? 0x6D00 : 0x6E00);
        };
    }

    private ResponseAPDU select(CommandAPDU command) {
        boolean byName = command.getP1() == 0x04 && (command.getP2() == 0x00 || command.getP2() == 0x0C);
        if (!byName && parameters(command) != 0x080C) {
            return status(0x6A86);
        }
        if (command.getNc() == 0) {
            return status(0x6700);
        }
        String name = HEX.formatHex(command.getData());
        String path = name.startsWith("3F00") ? name : "3F00" + name;
        boolean found = byName ? AIDS.contains(name) : files.containsKey(path) || DIRECTORIES.contains(path);
        if (found) {
            selected = byName ? "3F00" : path;
        }
        return status(found ? 0x9000 : 0x6A82);
    }

    private ResponseAPDU readBinary(CommandAPDU command) {
        if (command.getNc() != 0 || expected(command) > 256) {
            return status(0x6700);
        }
        byte[] file = files.get(selected);
        if (file == null) {
            return status(0x6986);
        }
        int offset = parameters(command);
        int left = file.length - offset;
        if (left <= 0) {
            return status(0x6B00);
        }
        int size = expected(command);
        return size > left ? status(0x6C00 | left) : answer(Arrays.copyOfRange(file, offset, offset + size), 0x9000);
    }

    private ResponseAPDU authenticate(CommandAPDU command) {
        byte[] data = command.getData();
        if (signer != null) {
            if (command.getP1() != 0x02 || command.getP2() < 0x80) {
                return status(0x6B00);
            }
            if (command.getP2() != 0x81) {
                return status(0x6A88);
            }
            if (data.length != 2 + CHALLENGE_SIZE) {
                return status(0x6700);
            }
            if (data[0] != (byte) 0x94 || data[1] != CHALLENGE_SIZE) {
                return status(0x6A80);
            }
        }
        if (answersLeft == 0) {
            return status(0x6985);
        }
        answersLeft--;
        pending = signer == null
                ? HEX.parseHex("5A".repeat(128))
                : signer.apply(Arrays.copyOfRange(data, 2, data.length));
        return status(0x6100 | pending.length);
    }

    private ResponseAPDU getResponse(CommandAPDU command, byte[] waiting) {
        pending = waiting; // a GET RESPONSE that is turned down may be tried again
        if (parameters(command) != 0) {
            return status(0x6B00);
        }
        if (command.getNc() != 0) {
            return status(0x6700);
        }
        if (waiting.length == 0) {
            return status(0x6985);
        }
        int size = expected(command);
        if (size > waiting.length) {
            return status(0x6C00 | waiting.length);
        }
        pending = Arrays.copyOfRange(waiting, size, waiting.length);
        return answer(Arrays.copyOf(waiting, size), pending.length == 0 ? 0x9000 : 0x6100 | pending.length);
    }

    private ResponseAPDU cardData(CommandAPDU command) {
        if (parameters(command) != 0) {
            return status(0x6B00);
        }
        if (command.getNc() != 0) {
            return status(0x6700);
        }
        byte[] data = Arrays.copyOf(ReferenceEidFiles.chipNumber(person), 28);
        data[21] = (byte) version;
        data[23] = (byte) (version == 0x18 ? 1 : 0); // applet 1.8 has the value that drivers take for an early card
        return expected(command) == data.length ? answer(data, 0x9000) : status(0x6C00 | data.length);
    }

    private ReferenceEid copy(int claimedVersion, UnaryOperator<byte[]> forgedSigner) {
        requireNonNull(signer, "Only applet 1.8 can be copied");
        return new ReferenceEid(files, person, claimedVersion, forgedSigner);
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp384r1"));
        return generator.generateKeyPair();
    }

    /** The card takes the challenge for a finished digest, and answers with bare r and s. */
    private static UnaryOperator<byte[]> signer(KeyPair keys) {
        return digest -> {
            try {
                Signature signature = Signature.getInstance("NONEwithECDSAinP1363Format");
                signature.initSign(keys.getPrivate());
                signature.update(digest);
                return signature.sign();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        };
    }

    private static int parameters(CommandAPDU command) {
        return command.getP1() << 8 | command.getP2();
    }

    /** T=0 sends a missing Le as 00, which asks for 256 bytes. */
    private static int expected(CommandAPDU command) {
        return command.getNe() == 0 ? 256 : command.getNe();
    }

    private static ResponseAPDU status(int status) {
        return answer(new byte[0], status);
    }

    private static ResponseAPDU answer(byte[] data, int status) {
        return new ResponseAPDU(CertificateAuthority.join(data, new byte[] {(byte) (status >> 8), (byte) status}));
    }
}
