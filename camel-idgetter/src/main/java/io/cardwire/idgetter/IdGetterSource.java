package io.cardwire.idgetter;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.card.camel.internal.PortCardSource;
import io.cardwire.card.camel.internal.ReaderSession;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.device.internal.Sink;
import io.cardwire.idgetter.internal.list.WatchedCardList;
import io.cardwire.idgetter.internal.lookup.CardResolver;
import io.cardwire.idgetter.internal.protocol.DecodedCard;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.cardwire.serial.internal.port.Port;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.camel.spi.ExecutorServiceManager;
import org.jspecify.annotations.Nullable;

/** Decodes a port for one route, and keeps its card list up to date. */
final class IdGetterSource extends PortCardSource {
    private static final long LIST_POLL_MILLIS = 250;

    private final IdGetterEndpoint endpoint;
    private final IdGetterConfiguration options;
    private final WireFormat wire;
    private volatile @Nullable WatchedCardList list;
    private volatile UnaryOperator<DecodedCard> resolver = UnaryOperator.identity();
    private @Nullable ScheduledExecutorService listPoller;
    private @Nullable ReaderSession session;

    IdGetterSource(IdGetterEndpoint endpoint, WireFormat wire) {
        super(endpoint.port(), endpoint.getConfiguration());
        this.options = endpoint.getConfiguration();
        this.wire = wire;
        this.endpoint = endpoint;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // polling reports its own failures, and ends with its executor
    protected void subscribe(Port port, Sink<CardEvent.Builder> sink) {
        String file = listFile();
        WatchedCardList watched = file == null ? null : load(file);
        list = watched;
        if (watched == null) {
            resolver = UnaryOperator.identity();
        } else {
            listPoller = executors().newSingleThreadScheduledExecutor(this, "Card list");
            listPoller.scheduleWithFixedDelay(watched::poll, LIST_POLL_MILLIS, LIST_POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
        session = new ReaderSession(wire.lineDecoder(options.getCardTimeout(), read -> resolver.apply(read)));
        session.add(sink, endpoint.presence());
        port.addListener(session);
    }

    private @Nullable String listFile() {
        String file = options.getCards();
        return "none".equalsIgnoreCase(file) ? null : file;
    }

    private WatchedCardList load(String file) {
        try {
            return new WatchedCardList(Path.of(file), cards -> resolver = new CardResolver(cards)::resolve);
        } catch (IOException e) {
            throw new IllegalArgumentException("Card list " + e.getMessage());
        }
    }

    @Override
    protected void detach(Port port) {
        if (session != null) {
            port.removeListener(session);
        }
        if (listPoller != null) {
            executors().shutdown(listPoller);
            listPoller = null;
        }
    }

    private ExecutorServiceManager executors() {
        return endpoint.getCamelContext().getExecutorServiceManager();
    }

    @Override
    public void findIdleSafeguards(IdleSafeguards found) {
        found.neverWarns(
                "an IDGetter sends no dates; take expired cards off the card list, or use a BDX118 or a CHIPDRIVE",
                Warning.EXPIRED,
                Warning.NOT_YET_VALID);
        found.neverWarns(
                "an IDGetter sends only the card's number, in a fixed form; take this out of rejectOn",
                Warning.NATIONAL_NUMBER_CHECKSUM,
                Warning.UNPARSED_FIELD,
                Warning.LAYOUT_UNCONFIRMED);
        if (listFile() == null) {
            found.neverWarns(
                    "there is no card list; name one in the option cards",
                    Warning.UNKNOWN_CARD,
                    Warning.AMBIGUOUS_CARD);
            if (wire.format() == IdGetterFormat.WIEGAND26 || wire.encoding() == IdGetterEncoding.FACILITY_CARD) {
                found.neverWarns(
                        "Wiegand 26 carries no check digits; use the format rs232 or magSwipe",
                        Warning.CARD_NUMBER_CHECKSUM);
            }
        } else if (wire.format() == IdGetterFormat.RS232 || wire.format() == IdGetterFormat.MAG_SWIPE) {
            found.neverWarns(
                    "this format carries the whole number, which no two cards share; take this out of rejectOn",
                    Warning.AMBIGUOUS_CARD);
        }
        findIdleOptions(found);
    }

    private void findIdleOptions(IdleSafeguards found) {
        if (options.getPseudonymSecret() != null) {
            found.option(
                    "pseudonymSecret",
                    "an IDGetter sends no national number, and cardNumber is not replaced; leave it out");
        }
        if (options.getBias() != null && !endpoint.isGpio()) {
            found.option("bias", "only a gpio: port sets it; leave it out");
        }
        if ((options.getD0() != null || options.getD1() != null) && wire.encoding() != IdGetterEncoding.GPIOMON) {
            found.option(
                    options.getD0() != null ? "d0" : "d1",
                    "only edges have line offsets; set encoding=gpiomon, or leave out d0 and d1");
        }
    }

    @Override
    public void describe(Map<String, Object> healthDetails) {
        WatchedCardList watched = list;
        if (watched != null) {
            healthDetails.put("cards", watched.cards().size());
            List<String> doubts = watched.cards().doubts();
            if (!doubts.isEmpty()) {
                healthDetails.put("cardListDoubts", String.join(". ", doubts));
            }
            String problem = watched.problem();
            if (problem != null) {
                healthDetails.put("cardListProblem", problem);
            }
        }
    }
}
