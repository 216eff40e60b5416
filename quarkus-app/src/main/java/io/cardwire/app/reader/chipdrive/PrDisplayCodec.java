package io.cardwire.app.reader.chipdrive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.convert.Capture;
import io.cardwire.app.convert.CardLine;
import io.cardwire.app.convert.Codec;
import io.cardwire.app.convert.Format;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.balance.DisplayResponses;
import io.cardwire.chipdrive.dataformat.DisplayMessages;
import io.cardwire.chipdrive.dataformat.PrDisplayCommand;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The Balance Reader's APDUs. Nothing marks where one ends, so several need lines of hex. */
final class PrDisplayCodec implements Codec {
    private static final Pattern HEX_TEXT = Pattern.compile("[\\p{XDigit}\\s]+");

    private final @Nullable Integer recordNumber;
    private final boolean hex;
    private boolean written;

    /** The Balance Reader's format, and its option in {@code decode} and {@code encode}. */
    static final class Arguments implements Supplier<List<Format>> {
        @Option(names = "--record", paramLabel = "N", description = "prDisplay: the record that was asked for.")
        @Nullable
        Integer recordNumber;

        @Override
        public List<Format> get() {
            return List.of(new Format(
                    "prDisplay",
                    "chipdrive",
                    List.of("--record", "--hex"),
                    hex -> new PrDisplayCodec(recordNumber, hex)));
        }
    }

    private PrDisplayCodec(@Nullable Integer recordNumber, boolean hex) {
        if (recordNumber != null && (recordNumber < 0 || recordNumber > 254)) {
            throw new IllegalArgumentException("--record accepts 0 to 254");
        }
        this.recordNumber = recordNumber;
        this.hex = hex;
    }

    /** As bytes, the whole input is one APDU. A longer one is passed on with one byte too many, to be refused. */
    @Override
    public void decode(Capture capture) throws IOException {
        capture.messages(DisplayResponses.MAX_BYTES + 1, 1, apdu -> decode(apdu, capture));
    }

    private void decode(byte[] apdu, Capture events) {
        if (!hex && HEX_TEXT.matcher(new String(apdu, ISO_8859_1)).matches()) {
            events.addError(ErrorKind.MALFORMED, "this is hex, not an APDU's bytes; add --hex");
            return;
        }
        PrDisplayCommand command = DisplayMessages.read(apdu, recordNumber, events::add);
        if (command != null) {
            events.addJson(command.toJson());
        }
    }

    @Override
    public List<byte[]> encode(String line, Supplier<CardEvent> card) {
        if (!CardLine.isObject(line)) {
            throw new IllegalArgumentException("not a whole JSON object; give one on each line, as 'jq -c' does");
        }
        List<byte[]> apdus = DisplayMessages.apdus(DisplayMessages.parse(line), recordNumber);
        if (apdus.isEmpty()) {
            throw new IllegalArgumentException(
                    "the balance has no record" + (recordNumber == null ? "" : " " + recordNumber));
        }
        if (!hex && (written || apdus.size() > 1)) {
            throw new IllegalArgumentException("as bytes, one APDU cannot be told from the next; add --hex");
        }
        written = true;
        return apdus;
    }
}
