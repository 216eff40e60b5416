package io.cardwire.pcsc;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.camel.CardCommands;
import io.cardwire.card.camel.CardMessages;
import io.cardwire.card.rules.CardRules;
import io.cardwire.device.Options;
import io.cardwire.pcsc.internal.slot.ReaderSlot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import javax.smartcardio.CommandAPDU;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultProducer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one operation on the card in one of the endpoint's readers. */
final class PcscProducer extends DefaultProducer {
    private static final Logger LOG = LoggerFactory.getLogger(PcscProducer.class);
    private static final long RESET_MILLIS = 1000;

    private final PcscEndpoint endpoint;
    private final CardChoice choice;
    private final CardRules rules;

    /** Held until the stop, so that a slot sees what happens between two exchanges. */
    private final Map<String, ReaderSlot> held = new ConcurrentHashMap<>();

    private final Set<ReaderSlot> leftConnected = ConcurrentHashMap.newKeySet();

    private record InsertedCard(ReaderSlot slot, long number) {}

    PcscProducer(PcscEndpoint endpoint, CardChoice choice) {
        super(endpoint);
        this.endpoint = endpoint;
        this.choice = choice;
        rules = endpoint.createRules();
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        if (endpoint.getConfiguration().getOperation() == PcscOperation.READ_CARD) {
            rules.open();
        }
    }

    @Override
    public void process(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        switch (operation(message)) {
            case READ_CARD -> {
                rules.open(); // first, so that wrong options spend no challenge
                InsertedCard card = card(message);
                CardMessages.fill(message, rules.apply(card.slot().read(card.number(), choice)));
            }
            case APDU -> transmit(exchange, message);
            case DEACTIVATE -> {
                for (ReaderSlot slot : slots(message)) {
                    slot.deactivate();
                }
            }
        }
    }

    private void transmit(Exchange exchange, Message message) throws IOException {
        CardCommands.refuseRedelivery(exchange);
        Object body = message.getBody();
        List<byte[]> commands = new ArrayList<>();
        for (Object command : body instanceof List<?> list ? list : Collections.singletonList(body)) {
            // All are checked before the first is sent.
            commands.add(new CommandAPDU(CardCommands.bytes(exchange, command)).getBytes());
        }
        if (commands.isEmpty()) {
            throw new IllegalArgumentException("The body's list holds no command");
        }
        InsertedCard card = card(message);
        leftConnected.add(card.slot());
        List<byte[]> responses = card.slot().transmit(card.number(), commands);
        message.setBody(body instanceof List ? responses : responses.get(0));
        message.setHeader(PcscConstants.STATUS_WORD, CardCommands.statusWord(responses.get(responses.size() - 1)));
    }

    /** A guess among several cards could reach another person's. */
    private InsertedCard card(Message message) throws IOException {
        List<InsertedCard> cards = new ArrayList<>();
        for (ReaderSlot slot : slots(message)) {
            long number = slot.look();
            if (number != ReaderSlot.EMPTY) {
                cards.add(new InsertedCard(slot, number));
            }
        }
        if (cards.isEmpty()) {
            throw new CardFault(ErrorKind.INCOMPLETE, "no card is in the reader");
        }
        // A reader's slot for a SAM, even an empty one, can pass for a slot with a mute card.
        for (InsertedCard card : List.copyOf(cards)) {
            if (cards.size() > 1 && card.slot().isMute(card.number())) {
                cards.remove(card);
            }
        }
        if (cards.size() > 1) {
            throw new IOException("cards are in "
                    + cards.stream().map(card -> card.slot().name()).collect(Collectors.joining(" and "))
                    + "; name one reader in the URI, or in the header " + PcscConstants.READER);
        }
        return cards.get(0);
    }

    /** The reader that the message comes from, if it is or was one of this endpoint's; otherwise all of them. */
    private List<ReaderSlot> slots(Message message) throws IOException {
        List<String> readers =
                endpoint.selector().select(endpoint.slots().service().names());
        String origin = message.getHeader(PcscConstants.READER, String.class);
        if (origin != null
                && endpoint.selector().takes(origin)
                && (readers.contains(origin) || endpoint.slots().remembers(origin))) {
            readers = List.of(origin);
        }
        return readers.stream()
                .map(reader -> held.computeIfAbsent(reader, endpoint.slots()::acquire))
                .toList();
    }

    private PcscOperation operation(Message message) {
        String header = message.getHeader(PcscConstants.OPERATION, String.class);
        PcscOperation operation = header == null
                ? endpoint.getConfiguration().getOperation()
                : Options.choice("operation", header, PcscOperation.class);
        if (operation == null) {
            throw new IllegalArgumentException(
                    "The option operation or the header " + PcscConstants.OPERATION + " is needed");
        }
        return operation;
    }

    /** A card would otherwise keep what its PIN has unlocked. */
    @Override
    protected void doStop() throws Exception {
        rules.close();
        List<Thread> resets = new ArrayList<>();
        for (ReaderSlot slot : held.values()) {
            if (leftConnected.remove(slot)) {
                // On a thread of its own, as a reset waits for another program's transaction without a limit.
                resets.add(endpoint.getCamelContext()
                        .getExecutorServiceManager()
                        .newThread("PC/SC reset", () -> resetAndRelease(slot)));
            } else {
                slot.release();
            }
        }
        held.clear();
        resets.forEach(Thread::start);
        for (Thread reset : resets) {
            reset.join(RESET_MILLIS);
        }
        super.doStop();
    }

    private static void resetAndRelease(ReaderSlot slot) {
        try {
            slot.deactivate();
        } catch (IOException e) {
            LOG.debug("The card in {} could not be reset, as its reader has gone", slot.name(), e);
        } finally {
            slot.release();
        }
    }
}
