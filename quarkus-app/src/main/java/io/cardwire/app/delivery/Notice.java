package io.cardwire.app.delivery;

import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A warning about a target that works, but perhaps not as intended. It is logged once, not for each event. */
final class Notice {
    private static final Logger LOG = LoggerFactory.getLogger(Notice.class);

    private final AtomicBoolean given = new AtomicBoolean();
    private final Target target;
    private final String text;

    Notice(Target target, String text) {
        this.target = target;
        this.text = text;
    }

    void give() {
        if (!given.getAndSet(true)) {
            LOG.warn("{} {}", target, text);
        }
    }
}
