package io.cardwire.card.apps.eid;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.Waits;
import io.cardwire.device.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** The files of one eID during one read. It remembers what it has read, so that it can ask the card to repeat it. */
public final class CardFiles {
    private static final int BLOCK = 255;
    private static final int NO_SUCH_FILE = 0x6A82;
    private static final int PAST_THE_END = 0x6B00;

    /** An eID says this until it is activated, and now and then to a command that came too soon. */
    private static final int UNKNOWN_INSTRUCTION = 0x6D00;

    private static final long RETRY_PAUSE_MILLIS = 25;

    /** The first status bytes with which a card says that it failed, and not that it refuses. */
    private static final Set<Integer> FAILURES = Set.of(0x64, 0x65, 0x6F);

    /** SELECT by name, for the applet itself and for its PKCS#15 application. Drivers use either. */
    private static final List<String> APPLET_SELECTIONS =
            List.of("00A404000FA00000003029057000AD13100101FF", "00A4040C0CA000000177504B43532D3135");

    /** SELECT for a file and for an applet that no card has. */
    private static final List<String> VAIN_SELECTIONS = List.of("00A4080C063F00DF7E7E7E", "00A4040C06F07E7E7E7E7E");

    /** @param content null if the card had no such file */
    private record Reading(Extent extent, byte @Nullable [] content) {}

    private final ApduChannel channel;
    private final Map<EidFile, Reading> readings = new EnumMap<>(EidFile.class);
    private boolean brokeOff;

    CardFiles(ApduChannel channel) {
        this.channel = channel;
    }

    /** Null if the card is no eID. Other cards refuse in all ways, so only an eID can be said to fail. */
    byte @Nullable [] identity() throws IOException {
        EidFile file = EidFile.IDENTITY;
        byte[] content;
        try {
            content = select(file) == Apdus.SUCCESS ? content(file, Extent.WHOLE) : null;
        } catch (CardFault fault) {
            if (brokeOff || !selectsAnything()) {
                throw fault;
            }
            return null;
        }
        boolean isDoubtful = content != null && EidFields.chipNumberIn(content).length == 0;
        return isDoubtful && selectsAnything() ? null : remember(file, Extent.WHOLE, content);
    }

    private boolean selectsAnything() throws IOException {
        for (String selection : VAIN_SELECTIONS) {
            if (send(new CommandAPDU(Bytes.HEX.parseHex(selection))).getSW() == Apdus.SUCCESS) {
                return true;
            }
        }
        return false;
    }

    void requireActivated() throws IOException {
        if (select(EidFile.IDENTITY) == UNKNOWN_INSTRUCTION) {
            throw unreadable(EidFile.IDENTITY, UNKNOWN_INSTRUCTION, 0);
        }
    }

    /** A command that the card says it does not know was not run, so it is sent once more. */
    ResponseAPDU send(CommandAPDU command) throws IOException {
        brokeOff = true;
        ResponseAPDU response = channel.send(command);
        if (response.getSW() == UNKNOWN_INSTRUCTION) {
            Waits.pause(RETRY_PAUSE_MILLIS);
            response = channel.send(command);
        }
        brokeOff = false;
        return response;
    }

    /** Null if the card has no such file. */
    byte @Nullable [] read(EidFile file, Extent extent) throws IOException {
        return remember(file, extent, fetch(file, extent));
    }

    /** A file that a check needs. Cards leave one that was never written all zeros. */
    byte[] proof(EidFile file, Extent extent) throws IOException {
        byte[] content = read(file, extent);
        if (content == null || withoutTrailingZeros(content).length == 0) {
            throw file.unproven("is missing");
        }
        return content;
    }

    X509Certificate certificate(EidFile file) throws IOException {
        byte[] content = proof(file, Extent.der(BLOCK));
        if (content.length < Der.length(content)) {
            throw file.incomplete("ends before the length that it states");
        }
        try {
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(Der.cut(content)));
        } catch (CertificateException | RuntimeException e) {
            // The JDK's parser lets some unchecked exceptions out on damaged input.
            throw file.unproven("holds no certificate");
        }
    }

    /**
     * Fails unless the card gives the same bytes again. T=0 has no checksum, so a dirty contact can change a file or cut
     * it short, and that must not pass for forgery.
     */
    void confirm() throws IOException {
        for (Map.Entry<EidFile, Reading> entry : readings.entrySet()) {
            EidFile file = entry.getKey();
            Extent extent = entry.getValue().extent();
            byte[] again = fetch(file, extent);
            if (!Arrays.equals(again, entry.getValue().content())) {
                throw file.incomplete("did not read the same twice");
            }
            // Where a short block ended the file, there must be nothing behind it.
            if (again != null
                    && extent.wantedAfter(again) > 0
                    && readBinary(again.length, 1).getNr() > 0) {
                throw file.incomplete("broke off before its end");
            }
        }
    }

    public static byte[] withoutTrailingZeros(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }

    private byte @Nullable [] remember(EidFile file, Extent extent, byte @Nullable [] content) {
        readings.put(file, new Reading(extent, content));
        return content;
    }

    private byte @Nullable [] fetch(EidFile file, Extent extent) throws IOException {
        int status = select(file);
        if (status != Apdus.SUCCESS && status != NO_SUCH_FILE) {
            throw unreadable(file, status, 0);
        }
        return status == Apdus.SUCCESS ? content(file, extent) : null;
    }

    /** A reset should select the eID's applet, but a card with several may start in another. */
    private int select(EidFile file) throws IOException {
        CommandAPDU byPath = new CommandAPDU(0x00, 0xA4, 0x08, 0x0C, Bytes.HEX.parseHex(file.path()));
        int status = send(byPath).getSW();
        for (int i = 0; i < APPLET_SELECTIONS.size() && status != Apdus.SUCCESS; i++) {
            ResponseAPDU applet = send(new CommandAPDU(Bytes.HEX.parseHex(APPLET_SELECTIONS.get(i))));
            if (applet.getSW() == Apdus.SUCCESS || applet.getSW1() == Apdus.MORE_DATA) {
                status = send(byPath).getSW();
                if (FAILURES.contains(status >> 8) || status == UNKNOWN_INSTRUCTION) {
                    throw unreadable(file, status, 0);
                }
            }
        }
        return status;
    }

    /** A short block ends the file. */
    private byte[] content(EidFile file, Extent extent) throws IOException {
        byte[] content = {};
        for (int wanted = extent.wantedAfter(content); wanted > 0; wanted = extent.wantedAfter(content)) {
            int asked = Math.min(wanted, BLOCK);
            byte[] block = block(file, content.length, asked);
            content = Bytes.join(content, block);
            if (content.length > file.limit()) {
                throw new CardFault(
                        ErrorKind.TOO_LONG, "the eID's " + file + " is longer than " + file.limit() + " bytes");
            }
            if (block.length < asked) {
                break;
            }
        }
        return content;
    }

    private byte[] block(EidFile file, int offset, int length) throws IOException {
        ResponseAPDU response = readBinary(offset, length);
        // Most channels do this themselves under T=0, but none has to.
        if (response.getSW1() == Apdus.WRONG_LENGTH && response.getSW2() != 0) {
            response = readBinary(offset, response.getSW2());
        }
        return switch (response.getSW()) {
            case Apdus.SUCCESS -> response.getData();
            case PAST_THE_END -> new byte[0];
            default -> throw unreadable(file, response.getSW(), offset);
        };
    }

    private ResponseAPDU readBinary(int offset, int length) throws IOException {
        return send(new CommandAPDU(0x00, 0xB0, offset >> 8, offset & 0xFF, length));
    }

    private static CardFault unreadable(EidFile file, int status, int offset) {
        if (status == UNKNOWN_INSTRUCTION) {
            return new CardFault(
                    ErrorKind.MALFORMED,
                    "the eID keeps refusing its " + file + " with status 6D00; the card may not be activated,"
                            + " which its holder's municipality does");
        }
        return offset > 0 || FAILURES.contains(status >> 8)
                ? file.incomplete("broke off with status " + Apdus.spell(status))
                : new CardFault(
                        ErrorKind.MALFORMED, "the eID refused its " + file + " with status " + Apdus.spell(status));
    }
}
