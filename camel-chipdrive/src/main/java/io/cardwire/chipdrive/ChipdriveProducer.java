package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.camel.CardCommands;
import io.cardwire.card.camel.CardMessages;
import io.cardwire.card.rules.CardRules;
import io.cardwire.chipdrive.hardware.Led;
import io.cardwire.chipdrive.hardware.Pin;
import io.cardwire.chipdrive.internal.terminal.ProcessorCard;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.serial.endpoint.PortProducer;
import java.io.IOException;
import java.util.Arrays;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one operation on the terminal or its card. */
final class ChipdriveProducer extends PortProducer {
    private static final Logger LOG = LoggerFactory.getLogger(ChipdriveProducer.class);

    private final ChipdriveEndpoint endpoint;
    private final CardChoice choice;
    private final CardRules rules;
    private volatile @Nullable ProcessorCard leftPowered;

    ChipdriveProducer(ChipdriveEndpoint endpoint, CardChoice choice) {
        super(endpoint.port());
        this.endpoint = endpoint;
        this.choice = choice;
        rules = endpoint.createRules();
    }

    @Override
    protected void doStart() throws Exception {
        if (endpoint.getConfiguration().getOperation() == ChipdriveOperation.READ_CARD) {
            rules.open();
        }
        super.doStart();
    }

    @Override
    public void process(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        // Both are taken first, so that no failure leaves one in the message.
        Object pinHeader = message.removeHeader(ChipdriveConstants.PIN);
        Object newPinHeader = message.removeHeader(ChipdriveConstants.NEW_PIN);
        ChipdriveOperation operation = operation(message);
        boolean mayHoldPin =
                pinHeader != null || operation == ChipdriveOperation.APDU || operation == ChipdriveOperation.RAW;
        if (mayHoldPin) {
            CardCommands.refuseRedelivery(exchange);
        }
        ChipdriveConfiguration options = endpoint.getConfiguration();
        SlotOperations drive = endpoint.operationsOn(port());
        SlotOperations.Risks risks = new SlotOperations.Risks(options.isAllowLastTry(), options.isAllowHeaderWrite());
        switch (operation) {
            case STATUS -> message.setBody(drive.status());
            case LED -> drive.setLed(led(message));
            case ACTIVATE -> message.setBody(drive.activate());
            case DEACTIVATE -> drive.deactivate();
            case READ_CARD -> {
                rules.open(); // first, so that wrong options spend no challenge
                CardMessages.fill(message, rules.apply(drive.readCard(choice)));
            }
            case READ ->
                message.setBody(drive.read(
                        requireNonNullElse(number(message, ChipdriveConstants.ADDRESS), 0),
                        number(message, ChipdriveConstants.LENGTH),
                        done -> {}));
            case WRITE ->
                drive.write(
                        required(ChipdriveConstants.ADDRESS, number(message, ChipdriveConstants.ADDRESS)),
                        bytes(message),
                        pinHeader == null ? null : pin(ChipdriveConstants.PIN, pinHeader),
                        risks,
                        done -> {});
            case TRIES_LEFT -> message.setBody(drive.triesLeft());
            case VERIFY_PIN -> drive.enterPin(pin(ChipdriveConstants.PIN, pinHeader), null, risks);
            case CHANGE_PIN ->
                drive.enterPin(
                        pin(ChipdriveConstants.PIN, pinHeader), pin(ChipdriveConstants.NEW_PIN, newPinHeader), risks);
            case APDU -> respond(message, drive.apdu(bytes(message)));
            case RAW -> message.setBody(drive.raw(bytes(message)));
        }
        if (operation == ChipdriveOperation.ACTIVATE
                || operation == ChipdriveOperation.APDU
                || operation == ChipdriveOperation.RAW) {
            leftPowered = drive.slot().knownSession();
        }
    }

    /** A card would otherwise keep its power, and with it what its PIN has unlocked. */
    @Override
    protected void doStop() throws Exception {
        rules.close();
        ProcessorCard card = leftPowered;
        leftPowered = null;
        try {
            if (card != null && portStatus().open()) {
                card.disconnect();
            }
        } catch (IOException e) {
            LOG.debug("The card could not be deactivated; the port reports why", e);
        } finally {
            super.doStop();
        }
    }

    private ChipdriveOperation operation(Message message) {
        String header = message.getHeader(ChipdriveConstants.OPERATION, String.class);
        return header == null
                ? required(
                        ChipdriveConstants.OPERATION + ", or the operation option,",
                        endpoint.getConfiguration().getOperation())
                : Options.choice("operation", header, ChipdriveOperation.class);
    }

    private static Led led(Message message) {
        String state = requireNonNullElse(message.getBody(String.class), "").strip();
        return Arrays.stream(Led.values())
                .filter(led -> led.name().equalsIgnoreCase(state))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The body must be off, on, red, green or yellow"));
    }

    private static Pin pin(String header, @Nullable Object value) {
        // A number has lost its leading zeros, or was read as octal.
        if (required(header, value) instanceof Number) {
            throw new IllegalArgumentException("The header " + header + " must be text or bytes; put quotes around it");
        }
        return new Pin(value instanceof byte[] bytes ? Bytes.HEX.formatHex(bytes) : String.valueOf(value));
    }

    private static @Nullable Integer number(Message message, String header) {
        String text = message.getHeader(header, String.class);
        return text == null ? null : Integer.valueOf(Options.number(header, text));
    }

    private static byte[] bytes(Message message) {
        return CardCommands.bytes(message.getExchange(), message.getBody());
    }

    private static void respond(Message message, byte[] response) {
        message.setBody(response);
        message.setHeader(ChipdriveConstants.STATUS_WORD, CardCommands.statusWord(response));
    }

    private static <T> T required(String header, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException("The header " + header + " is needed");
        }
        return value;
    }
}
