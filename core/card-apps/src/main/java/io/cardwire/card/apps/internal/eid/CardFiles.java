package io.cardwire.card.apps.internal.eid;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.internal.iso7816.ApduChannel;
import io.cardwire.card.apps.internal.iso7816.Apdus;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import io.cardwire.device.internal.Bytes;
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
final class CardFiles {
    private static final int BLOCK = 255;
    private static final int NO_SUCH_FILE = 0x6A82;
    private static final int PAST_THE_END = 0x6B00;

    /** The first status bytes with which a card says that it failed, and not that it refuses. */
    private static final Set<Integer> FAILURES = Set.of(0x64, 0x65, 0x6F);

    /** SELECT by name, for the applet itself and for its PKCS#15 application. Drivers use either. */
    private static final List<String> APPLET_SELECTIONS =
            List.of("00A404000FA00000003029057000AD13100101FF", "00A4040C0CA000000177504B43532D3135");

    /** @param content null if the card had no such file */
    private record Reading(Extent extent, byte @Nullable [] content) {}

    private final ApduChannel channel;
    private final Map<EidFile, Reading> readings = new EnumMap<>(EidFile.class);

    CardFiles(ApduChannel channel) {
        this.channel = channel;
    }

    /** Null if the card will not select the file. Other cards refuse in all ways, so only an eID can be said to fail. */
    byte @Nullable [] probe(EidFile file) throws IOException {
        return remember(file, Extent.WHOLE, select(file) == Apdus.SUCCESS ? content(file, Extent.WHOLE) : null);
    }

    /** Null if the card has no such file. */
    byte @Nullable [] read(EidFile file, Extent extent) throws IOException {
        return remember(file, extent, fetch(file, extent));
    }

    /** A file that a check needs. */
    byte[] proof(EidFile file, Extent extent) throws IOException {
        byte[] content = written(file, extent);
        if (content == null) {
            throw file.unproven("is missing");
        }
        return content;
    }

    /** Null if the card has none. */
    @Nullable
    X509Certificate certificate(EidFile file) throws IOException {
        byte[] content = written(file, Extent.der(BLOCK));
        if (content == null) {
            return null;
        }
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

    static byte[] withoutTrailingZeros(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }

    /** Null if the file is absent, or all zeros, as cards leave one that was never written. */
    private byte @Nullable [] written(EidFile file, Extent extent) throws IOException {
        byte[] content = read(file, extent);
        return content == null || withoutTrailingZeros(content).length == 0 ? null : content;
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
        int status = channel.send(byPath).getSW();
        for (int i = 0; i < APPLET_SELECTIONS.size() && status != Apdus.SUCCESS; i++) {
            ResponseAPDU applet = channel.send(new CommandAPDU(Bytes.HEX.parseHex(APPLET_SELECTIONS.get(i))));
            if (applet.getSW() == Apdus.SUCCESS || applet.getSW1() == Apdus.MORE_DATA) {
                status = channel.send(byPath).getSW();
                if (FAILURES.contains(status >> 8)) {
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
        return channel.send(new CommandAPDU(0x00, 0xB0, offset >> 8, offset & 0xFF, length));
    }

    private static CardFault unreadable(EidFile file, int status, int offset) {
        return offset > 0 || FAILURES.contains(status >> 8)
                ? file.incomplete("broke off with status " + Apdus.spell(status))
                : new CardFault(
                        ErrorKind.MALFORMED, "the eID refused its " + file + " with status " + Apdus.spell(status));
    }
}
