package io.cardwire.serial.port;

import io.cardwire.serial.link.PortAddress;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides how long a port waits after a failure, and logs each cause once. Only the port's thread uses it.
 *
 * <p>The delay doubles with each failure, up to 5 s, except that an absent device is looked for at the first delay. An
 * outage is over only when a link has stayed up for a second. The delay and the logged causes are then reset.
 */
final class ReconnectPolicy {
    static final long LONGEST_DELAY_MILLIS = 5000;

    private static final Logger LOG = LoggerFactory.getLogger(Port.class);
    // A server that accepts and hangs up at once is one outage, not many.
    static final long STEADY_MILLIS = 1000;

    private final PortAddress address;
    private final long firstDelay;
    private final Set<String> logged = new HashSet<>();
    private long nextDelay;
    private boolean absent;
    private boolean flapping;
    private boolean announced;

    ReconnectPolicy(PortAddress address, long firstDelay) {
        this.address = address;
        this.firstDelay = firstDelay;
        this.nextDelay = firstDelay;
    }

    /** The link has been up for so long. */
    void isOpen(long millis) {
        boolean steady = millis >= STEADY_MILLIS;
        if (!announced && (steady || !flapping)) {
            LOG.info("Port {} is open", address);
            announced = true;
        }
        absent = false;
        flapping = !steady;
        if (steady) {
            logged.clear();
            nextDelay = firstDelay;
        }
    }

    /** Returns the milliseconds to wait before the next attempt. */
    long failed(String problem, boolean nowAbsent) {
        // "Unplugged" and then "does not exist" are one cause.
        if (!(absent && nowAbsent) && logged.add(problem)) {
            LOG.warn("Port {} is down and will be retried: {}", address, problem);
        }
        absent = nowAbsent;
        announced = false;
        long delay = nowAbsent ? firstDelay : nextDelay;
        nextDelay = nowAbsent ? firstDelay : Math.max(firstDelay, Math.min(2 * delay, LONGEST_DELAY_MILLIS));
        return delay;
    }
}
