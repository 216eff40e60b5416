package io.cardwire.app.delivery;

import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A warning about a target that works, but perhaps not as intended. It is logged once, not for each event. */
final class OneTimeWarning {
    private static final Logger LOG = LoggerFactory.getLogger(OneTimeWarning.class);

    private final AtomicBoolean logged = new AtomicBoolean();
    private final Target target;
    private final String text;

    OneTimeWarning(Target target, String text) {
        this.target = target;
        this.text = text;
    }

    void log() {
        if (!logged.getAndSet(true)) {
            LOG.warn("{} {}", target, text);
        }
    }
}
