package io.cardwire.chipdrive.dataformat;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.Balance;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.balance.BalanceReader;
import io.cardwire.card.apps.balance.DisplayResponses;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonParser;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells the Balance Reader's commands from a card's responses, as bytes and as JSON. A command starts with {@code C8 00}.
 * {@link BalanceReader#command} and {@link DisplayResponses} each have an example.
 */
public final class DisplayMessages {
    private DisplayMessages() {}

    /**
     * Gives the APDU to {@code events}, as a response or as an error, unless it is a good command.
     *
     * @param asked the record that a response must hold, if that is known
     * @return the command, if it is one
     */
    public static @Nullable PrDisplayCommand read(
            byte[] apdu, @Nullable Integer asked, Consumer<CardEvent.Builder> events) {
        if (!startsLikeCommand(apdu)) {
            events.accept(response(apdu, asked));
            return null;
        }
        try {
            return PrDisplayCommand.of(apdu);
        } catch (IllegalArgumentException e) {
            events.accept(failure("bad command: " + e.getMessage()));
            return null;
        }
    }

    static CardEvent.Builder response(byte[] apdu, @Nullable Integer asked) {
        try {
            return BalanceReader.event(List.of(DisplayResponses.decode(apdu, asked)));
        } catch (CardFault e) {
            return failure(String.valueOf(e.getMessage()));
        }
    }

    private static CardEvent.Builder failure(String message) {
        return CardEvent.failed(new CardError(ErrorKind.MALFORMED, message));
    }

    /** A {@link PrDisplayCommand} or a {@link CardEvent}. */
    public static Object parse(String text) {
        JsonObject json = JsonParser.parseObject(text);
        return json.keys().contains("recordNumber") ? command(json) : CardEvent.fromJson(text);
    }

    /** A command's APDU, or a response for each of an event's records, or for those with this number. */
    public static List<byte[]> apdus(Object message, @Nullable Integer number) {
        if (message instanceof PrDisplayCommand command) {
            return List.of(command.toBytes());
        }
        Balance balance = ((CardEvent) message).balance();
        if (balance == null) {
            throw new IllegalArgumentException(
                    "prDisplay needs an event with a balance, or a command with a recordNumber");
        }
        return balance.records().stream()
                .filter(record -> number == null || number == record.number())
                .map(DisplayResponses::encode)
                .toList();
    }

    /** A response to record 200 starts with C8 too, but its second byte, the format, is never 0. */
    private static boolean startsLikeCommand(byte[] bytes) {
        return bytes.length >= 2 && bytes[0] == (byte) PrDisplayCommand.CLA && bytes[1] == 0;
    }

    /** What the JSON leaves out is as the ZeitControl reader sends it. */
    private static PrDisplayCommand command(JsonObject json) {
        PrDisplayCommand usual = PrDisplayCommand.forRecord(json.integer("recordNumber", 0));
        int cells = json.integer("digitCount", usual.digitCount());
        return new PrDisplayCommand(
                usual.recordNumber(),
                json.integer("dataFormat", usual.dataFormat()),
                cells,
                json.integer("deviceId", usual.deviceId()),
                json.integer("deviceVersion", usual.deviceVersion()),
                requireNonNullElse(
                        json.text("formatDetails"), cells == usual.digitCount() ? usual.formatDetails() : ""));
    }
}
