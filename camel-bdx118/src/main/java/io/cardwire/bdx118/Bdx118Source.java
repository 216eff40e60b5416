package io.cardwire.bdx118;

import static java.util.Objects.requireNonNull;

import io.cardwire.bdx118.internal.Bdx118Session;
import io.cardwire.bdx118.internal.protocol.detection.LayoutMode;
import io.cardwire.bdx118.internal.protocol.detection.LayoutPolicy;
import io.cardwire.bdx118.internal.protocol.detection.LayoutStatus;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.card.rules.Checks;
import io.cardwire.card.rules.ReaderOptions;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.Sink;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.reader.PortCardSource;
import io.cardwire.serial.reader.Presence;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Supplies one route with the cards of a reader. All routes on a port share one {@link Bdx118Session}. */
final class Bdx118Source extends PortCardSource {
    private static final String LAYOUT_NOT_ASKED =
            "the first dialogue with the reader has not ended, so a read may be rejected for layoutUnconfirmed";
    private static final String LAYOUT_NOT_TOLD =
            "the reader does not tell its layout, so reads are rejected for layoutUnconfirmed, unless a card proves it. Take the card "
                    + "out and switch the reader off and on; preset=door with layout=apply lets a card confirm it";
    private static final String LAYOUT_NOT_TAKEN =
            "the reader has not taken the layout of the options, so reads are rejected for layoutUnconfirmed. Take the "
                    + "card out and switch the reader off and on, or replace it if the log says that it keeps another value";

    private final LayoutPolicy policy;
    private final Presence presence;
    private final boolean rejectsUnconfirmed;
    private volatile @Nullable Bdx118Session session;

    // For the port's thread.
    private @Nullable Layout suppliedBy;
    private @Nullable Supply supply;

    Bdx118Source(Bdx118Endpoint endpoint, LayoutPolicy policy) {
        super(endpoint.port(), endpoint.getReaderOptions());
        this.policy = policy;
        ReaderOptions options = endpoint.getReaderOptions();
        rejectsUnconfirmed = new Checks(options)
                .refuses(Warning.LAYOUT_UNCONFIRMED, CardEvent.read().build(), endpoint.supply());
        presence = endpoint.presence();
    }

    @Override
    protected Runnable subscribe(Port port, Sink<CardEvent.Builder> sink) {
        Bdx118Session shared = Bdx118Session.of(port);
        session = shared;
        shared.join(sink, presence, policy);
        return () -> shared.leave(sink);
    }

    /** Null until the session has taken up this consumer's options. */
    private @Nullable LayoutStatus layoutStatus() {
        Bdx118Session shared = session;
        LayoutStatus status = shared == null ? null : shared.status();
        return status != null && status.policy().equals(policy) ? status : null;
    }

    @Override
    public void describe(Map<String, Object> healthDetails) {
        LayoutStatus status = layoutStatus();
        String source = status != null && status.trusted() ? "confirmed" : "unconfirmed";
        healthDetails.put("layout", policy.mode() == LayoutMode.DECLARED ? "declared" : source);
    }

    @Override
    public @Nullable String problem() {
        LayoutStatus status = layoutStatus();
        String problem = status == null ? null : status.problem();
        if (problem != null || !rejectsUnconfirmed || policy.mode() == LayoutMode.DECLARED) {
            return problem;
        }
        if (status == null || !(status.trusted() || requireNonNull(session).readerWasAsked())) {
            return LAYOUT_NOT_ASKED;
        }
        if (status.readsWarn()) {
            return status.unapplied() ? LAYOUT_NOT_TAKEN : LAYOUT_NOT_TOLD;
        }
        return null;
    }

    @Override
    public boolean removalFollows() {
        return requireNonNull(session).holdsCard();
    }

    @Override
    public @Nullable Supply supply() {
        LayoutStatus status = layoutStatus();
        Layout layout = status == null ? null : status.layout();
        if (layout != null && !layout.equals(suppliedBy)) {
            supply = Bdx118Endpoint.supplyOf(layout, policy.mode());
            suppliedBy = layout;
        }
        return supply;
    }
}
