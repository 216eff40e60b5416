package io.cardwire.card.apps.internal.eid;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.internal.iso7816.Apdus;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** The files that are read from an eID, each with a limit well above what cards hold. */
public enum EidFile {
    IDENTITY("DF014031", 2048),
    IDENTITY_SIGNATURE("DF014032", 1024),
    ADDRESS("DF014033", 1024),
    ADDRESS_SIGNATURE("DF014034", 1024),
    PHOTO("DF014035", 16_384),
    REGISTER_CERTIFICATE("DF00503C", 8192);

    private static final int BLOCK = 255;
    private static final int OK = 0x9000;
    private static final int NO_SUCH_FILE = 0x6A82;
    private static final int PAST_THE_END = 0x6B00;
    private static final int WRONG_LENGTH = 0x6C;
    private static final int MORE_DATA = 0x61;

    /** SELECT by name, for the applet itself and for its PKCS#15 application. Drivers use either. */
    private static final List<String> APPLET_SELECTIONS =
            List.of("00A404000FA00000003029057000AD13100101FF", "00A4040C0CA000000177504B43532D3135");

    private final String path;
    private final int limit;

    EidFile(String path, int limit) {
        this.path = path;
        this.limit = limit;
    }

    /** In hex, from the master file. */
    public String path() {
        return "3F00" + path;
    }

    /** Null if the card will not select the file, for whatever reason. */
    byte @Nullable [] probe(CardChannel channel) throws IOException {
        return select(channel) == OK ? content(channel) : null;
    }

    /** Null if the card has no such file. */
    byte @Nullable [] read(CardChannel channel) throws IOException {
        int status = select(channel);
        if (status != OK && status != NO_SUCH_FILE) {
            throw refused(status);
        }
        return status == OK ? content(channel) : null;
    }

    /** A reset should select the eID's applet, but a card with several may start in another. */
    private int select(CardChannel channel) throws IOException {
        int status = selectFile(channel);
        for (int i = 0; i < APPLET_SELECTIONS.size() && status != OK; i++) {
            ResponseAPDU applet =
                    Apdus.send(channel, new CommandAPDU(HexFormat.of().parseHex(APPLET_SELECTIONS.get(i))));
            if (applet.getSW() == OK || applet.getSW1() == MORE_DATA) {
                status = selectFile(channel);
            }
        }
        return status;
    }

    private int selectFile(CardChannel channel) throws IOException {
        return Apdus.send(
                        channel,
                        new CommandAPDU(0x00, 0xA4, 0x08, 0x0C, HexFormat.of().parseHex(path())))
                .getSW();
    }

    /** The card does not tell a file's size: a short block ends it. */
    private byte[] content(CardChannel channel) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] block;
        do {
            block = block(channel, content.size());
            content.writeBytes(block);
            if (content.size() > limit) {
                throw new CardFault(ErrorKind.TOO_LONG, "the eID's " + this + " is longer than " + limit + " bytes");
            }
        } while (block.length >= BLOCK);
        return content.toByteArray();
    }

    private byte[] block(CardChannel channel, int offset) throws IOException {
        ResponseAPDU response = readBinary(channel, offset, BLOCK);
        // Most channels do this themselves under T=0, but none has to.
        if (response.getSW1() == WRONG_LENGTH && response.getSW2() != 0) {
            response = readBinary(channel, offset, response.getSW2());
        }
        return switch (response.getSW()) {
            case OK -> response.getData();
            case PAST_THE_END -> new byte[0];
            default -> throw refused(response.getSW());
        };
    }

    private static ResponseAPDU readBinary(CardChannel channel, int offset, int length) throws IOException {
        return Apdus.send(channel, new CommandAPDU(0x00, 0xB0, offset >> 8, offset & 0xFF, length));
    }

    private CardFault refused(int status) {
        return new CardFault(
                ErrorKind.MALFORMED, "the eID refused its " + this + " with status " + Apdus.spell(status));
    }

    CardFault malformed(String fault) {
        return new CardFault(ErrorKind.MALFORMED, "the eID's " + this + " is malformed: " + fault);
    }

    CardFault unproven(String fault) {
        return new CardFault(ErrorKind.SIGNATURE, "the eID's " + this + " " + fault);
    }

    /** The file's name in messages. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ') + " file";
    }
}
