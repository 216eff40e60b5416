package io.cardwire.app.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.codec.CardDecoder;
import io.cardwire.card.rules.EventStamper;
import io.cardwire.card.text.SavedCapture;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** What {@code decode} reads, as bytes or as lines of hex, and the JSON lines that it makes of it. */
public final class Capture {
    private static final int PIECE_BYTES = 4096;

    private final Input input;
    private final boolean hex;
    private final EventStamper stamper;
    private long errors;

    Capture(Input input, boolean hex, EventStamper stamper) {
        this.input = input;
        this.hex = hex;
        this.stamper = stamper;
    }

    /**
     * Runs a reader's own decoder. To it all bytes come at time 0: a pipe's timing says nothing of the cable's, and may
     * only release what is whole already.
     *
     * @param text whether an editor may have saved the bytes in UTF-16 or with a byte-order mark
     */
    public void stream(CardDecoder decoder, boolean text) throws IOException {
        input.tellSilences(decoder, this::add);
        try {
            if (hex) {
                Lines.read(input, new HexLines(bytes -> decoder.feed(bytes, bytes.length, 0, this::add), true, this));
            } else {
                InputStream in = text ? SavedCapture.open(input) : input;
                byte[] piece = new byte[PIECE_BYTES];
                for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
                    decoder.feed(piece, length, 0, this::add);
                }
            }
        } catch (IOException e) {
            decoder.abandon(this::add);
            throw e;
        }
        decoder.end(this::add);
    }

    /**
     * For messages whose end nothing marks: each is a line of hex, or else so many bytes.
     *
     * @param most how many are taken from bytes
     */
    public void messages(int size, long most, Consumer<byte[]> messages) throws IOException {
        if (hex) {
            Lines.read(input, new HexLines(messages, false, this));
            return;
        }
        InputStream in = new BufferedInputStream(input);
        for (long count = 0; count < most; count++) {
            byte[] message = in.readNBytes(size);
            if (message.length == 0) {
                return;
            }
            messages.accept(message);
        }
    }

    public void add(CardEvent.Builder event) {
        if (event.event() == EventType.ERROR) {
            errors++;
        }
        addJson(stamper.stamp(event).build().toJson());
    }

    public void addError(ErrorKind kind, String message) {
        add(CardEvent.failed(new CardError(kind, message)));
    }

    public void addJson(String json) {
        input.out.write((json + "\n").getBytes(UTF_8));
    }

    long errors() {
        return errors;
    }
}
