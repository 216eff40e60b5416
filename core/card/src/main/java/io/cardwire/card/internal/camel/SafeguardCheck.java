package io.cardwire.card.internal.camel;

import io.cardwire.card.Warning;
import io.cardwire.card.internal.rules.IdleSafeguards;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns once of each safeguard that cannot work for one consumer or producer. */
public final class SafeguardCheck {
    private static final Logger LOG = LoggerFactory.getLogger(SafeguardCheck.class);

    private final ReaderEndpoint endpoint;
    private final Set<Warning> rejectOn;
    private final AtomicReference<List<String>> logged = new AtomicReference<>(List.of());

    public SafeguardCheck(ReaderEndpoint endpoint) {
        this.endpoint = endpoint;
        rejectOn = endpoint.rules().rejectOn();
    }

    /**
     * Returns the safeguards that cannot work, and logs those that could the last time.
     *
     * @param reader names those that the reader's set-up rules out
     */
    public List<String> run(Consumer<IdleSafeguards> reader) {
        IdleSafeguards found =
                new IdleSafeguards(rejectOn, endpoint.getConfiguration().getCards());
        reader.accept(found);
        List<String> idle = found.sentences();
        List<String> before = logged.getAndSet(idle);
        for (String sentence : idle) {
            if (!before.contains(sentence)) {
                LOG.warn("Reader {}: {}", endpoint.readerName(), sentence);
            }
        }
        return idle;
    }
}
