package io.cardwire.bdx118;

import io.cardwire.bdx118.internal.protocol.LayoutMode;
import io.cardwire.bdx118.internal.protocol.Policy;
import io.cardwire.card.internal.ReaderConsumer;
import io.cardwire.serial.internal.Port;
import java.util.Map;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** One route's share of a reader's session. */
final class Bdx118Consumer extends ReaderConsumer {
    private final Policy policy;
    private volatile @Nullable Bdx118Session session;

    Bdx118Consumer(Bdx118Endpoint endpoint, Processor processor, Policy policy) {
        super(endpoint, processor);
        this.policy = policy;
    }

    @Override
    protected void subscribe(Port port) {
        Bdx118Session shared = Bdx118Session.of(port);
        shared.join(this, policy);
        session = shared;
    }

    @Override
    protected void detach(Port port) {
        Bdx118Session.of(port).leave(this);
    }

    @Override
    protected void describe(Map<String, Object> healthDetails) {
        super.describe(healthDetails);
        Bdx118Session shared = session;
        String source = policy.mode() == LayoutMode.DECLARED ? "declared" : "confirmed";
        healthDetails.put("layout", shared != null && shared.layoutIsTrusted() ? source : "unconfirmed");
    }

    @Override
    protected @Nullable String problem() {
        Bdx118Session shared = session;
        return shared == null ? null : shared.problem();
    }
}
