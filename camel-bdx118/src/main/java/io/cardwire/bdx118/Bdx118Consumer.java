package io.cardwire.bdx118;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.bdx118.internal.protocol.Layout;
import io.cardwire.bdx118.internal.protocol.LayoutMode;
import io.cardwire.bdx118.internal.protocol.LayoutStatus;
import io.cardwire.bdx118.internal.protocol.Policy;
import io.cardwire.card.Warning;
import io.cardwire.card.internal.IdleSafeguards;
import io.cardwire.card.internal.ReaderConsumer;
import io.cardwire.serial.internal.Options;
import io.cardwire.serial.internal.Port;
import java.util.Arrays;
import java.util.Map;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** One route's share of a reader's session. */
final class Bdx118Consumer extends ReaderConsumer {
    private final Policy policy;
    private final long maxAge;
    private final boolean rejectsUnconfirmed;
    private volatile @Nullable Bdx118Session session;

    Bdx118Consumer(Bdx118Endpoint endpoint, Processor processor, Policy policy) {
        super(endpoint, processor);
        this.policy = policy;
        Bdx118Configuration options = endpoint.getConfiguration();
        maxAge = options.getMaxAge() == 0 ? Long.MAX_VALUE : options.getMaxAge();
        rejectsUnconfirmed = Arrays.stream(
                        requireNonNullElse(options.getRejectOn(), "").split(","))
                .filter(name -> !name.isBlank() && !name.strip().equalsIgnoreCase("none"))
                .anyMatch(name -> Options.choice("rejectOn", name, Warning.class) == Warning.LAYOUT_UNCONFIRMED);
    }

    long maxAge() {
        return maxAge;
    }

    @Override
    protected void subscribe(Port port) {
        Bdx118Session shared = Bdx118Session.of(port);
        session = shared;
        shared.join(this, policy);
    }

    @Override
    protected void detach(Port port) {
        Bdx118Session.of(port).leave(this);
    }

    /** Null until the session has taken up this consumer's options. */
    private @Nullable LayoutStatus status() {
        Bdx118Session shared = session;
        LayoutStatus status = shared == null ? null : shared.status();
        return status != null && status.policy().equals(policy) ? status : null;
    }

    private boolean readerWasAsked() {
        Bdx118Session shared = session;
        return shared != null && shared.readerWasAsked();
    }

    @Override
    protected void describe(Map<String, Object> healthDetails) {
        super.describe(healthDetails);
        LayoutStatus status = status();
        String source = status != null && status.trusted() ? "confirmed" : "unconfirmed";
        healthDetails.put("layout", policy.mode() == LayoutMode.DECLARED ? "declared" : source);
    }

    @Override
    protected @Nullable String problem() {
        LayoutStatus status = status();
        if (status == null) {
            return null;
        }
        if (status.problem() == null && status.readsWarn() && rejectsUnconfirmed && readerWasAsked()) {
            return "the reader does not tell its layout, so reads are rejected for layoutUnconfirmed. Take the card "
                    + "out and switch the reader off and on; preset=door with layout=apply lets a card confirm it";
        }
        return status.problem();
    }

    @Override
    protected void findIdleSafeguards(IdleSafeguards found) {
        Layout layout = layoutInForce();
        if (layout != null) {
            LayoutSafeguards.find(layout, found);
        }
        if (policy.mode() == LayoutMode.DECLARED) {
            found.neverWarns("layout=declared trusts the options; use layout=ask or apply", Warning.LAYOUT_UNCONFIRMED);
        }
        found.neverWarns(
                "a BDX118 has no card list; compare CamelCardNumber in the route",
                Warning.UNKNOWN_CARD,
                Warning.AMBIGUOUS_CARD);
    }

    /** While the first dialogue is under way, the options say what to expect, and a bare URI says nothing. */
    private @Nullable Layout layoutInForce() {
        LayoutStatus status = status();
        if (status != null && (readerWasAsked() || (status.trusted() && policy.mode() != LayoutMode.APPLY))) {
            return status.layout();
        }
        return policy.isBare() ? null : policy.options();
    }

    /** Logs the safeguards that the reader's layout leaves idle now, rather than at the first card. */
    void dialogueEnded() {
        checkSafeguards();
    }
}
