package io.cardwire.relay;

import io.cardwire.device.LinkHealthCheck;
import io.cardwire.device.LinkStatus;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.port.PortLease;
import io.cardwire.serial.port.PortListener;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One relay, switched by a thread of its own, so that no route can hold it on.
 *
 * <pre>
 * state      on                           next
 * NO_PORT    the port opens               OFF_DUE
 * OFF_DUE    off is sent                  OFF
 * OFF        a fresh read: on is sent     ON
 * ON         a fresh read                 ON, for longer
 * ON         the pulse ends, or a stop    OFF_DUE
 * any        a write fails                OFF_DUE
 * any        the port is lost             NO_PORT, and a waiting read is dropped
 * </pre>
 */
public final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final long RETRY_MILLIS = 200;
    private static final long STOP_MILLIS = 1500;
    private static final String TOO_OLD = "the read is more than a few seconds old";

    private enum State {
        NO_PORT,
        OFF_DUE,
        OFF,
        ON
    }

    private record Wish(Duration hold, long freshUntil) {}

    private final String port;
    private final Contact contact;
    private final PortLease lease;
    private final Thread thread;
    private final HealthCheck health;
    private final @Nullable HealthCheckRegistry registry;

    private final PortListener listener = new PortListener() {
        @Override
        public void opened(long now) {
            enter(State.OFF_DUE);
        }

        @Override
        public void closed(long now) {
            enter(State.NO_PORT);
        }
    };

    /** Guarded by the component. */
    int users;

    // Guarded by this.
    private State state = State.NO_PORT;
    private @Nullable Wish wish;
    private @Nullable String failure;
    private long pulseEnd;
    private long pulses;
    private boolean stopping;

    Relay(EndpointPort endpointPort, Contact contact) {
        CamelContext context = endpointPort.endpoint().getCamelContext();
        this.contact = contact;
        port = endpointPort.endpoint().portName();
        lease = endpointPort.lease();
        health = new LinkHealthCheck("relay:" + port + ":" + contact, port, this::status);
        registry = HealthCheckRegistry.get(context);
        thread = context.getExecutorServiceManager().newThread("Relay " + port, this::run);
        thread.start();
        lease.port().addListener(listener);
        lease.port().openWhen(() -> true);
        if (registry != null) {
            registry.register(health); // Camel's own checks of producers are off by default
        }
    }

    /** The URI's PORT, as it was typed. */
    public String port() {
        return port;
    }

    /** What tells it from the port's other relays: its line, or its command for on. */
    public String contact() {
        return contact.toString();
    }

    /** As it was last told; a board says nothing of itself. */
    public synchronized boolean isOn() {
        return state == State.ON;
    }

    public synchronized long pulses() {
        return pulses;
    }

    public HealthCheck health() {
        return health;
    }

    private synchronized LinkStatus status() {
        LinkStatus link = lease.port().status();
        String problem = thread.isAlive() ? failure : "the relay is stopped";
        return link.open() && problem != null ? new LinkStatus(false, problem, link.reconnects()) : link;
    }

    synchronized void pulse(Duration hold, Duration stillFresh) {
        // A port that has no problem yet is opening for the first time.
        String hindrance = stopping ? "it is stopping" : stillFresh.isNegative() ? TOO_OLD : status().problem();
        if (hindrance != null) {
            refuse(hindrance);
        } else if (state == State.ON) {
            pulseEnd += Math.max(0, System.nanoTime() + hold.toNanos() - pulseEnd);
        } else {
            wish = new Wish(hold, System.nanoTime() + stillFresh.toNanos());
            notifyAll();
        }
    }

    private void refuse(String cause) {
        LOG.warn("Relay {} stays off for a read: {}", port, cause);
    }

    private synchronized void enter(State next) {
        if (next == State.NO_PORT && wish != null) {
            wish = null;
            refuse("its port was lost");
        }
        state = next;
        notifyAll();
    }

    private void run() {
        try {
            for (Boolean on = next(); on != null; on = next()) {
                if (!send(on) && !on) {
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("Relay {} is interrupted", port, e);
        }
        if (lease.port().status().problem() == null) {
            send(false);
        }
    }

    /** Waits until the relay is to be switched on or off. Null at a stop. */
    private synchronized @Nullable Boolean next() throws InterruptedException {
        while (true) {
            long now = System.nanoTime();
            Wish wanted = wish;
            if (state == State.OFF && wanted != null) {
                wish = null;
                if (now - wanted.freshUntil() <= 0) {
                    state = State.ON;
                    pulseEnd = now + wanted.hold().toNanos();
                    pulses++;
                    return true;
                }
                refuse(TOO_OLD);
            } else if (stopping) {
                state = State.OFF_DUE;
                return null;
            } else if (state == State.OFF_DUE || (state == State.ON && now - pulseEnd >= 0)) {
                state = State.OFF;
                return false;
            } else {
                TimeUnit.NANOSECONDS.timedWait(this, state == State.ON ? pulseEnd - now : Long.MAX_VALUE);
            }
        }
    }

    private boolean send(boolean on) {
        String problem = null;
        try {
            contact.set(lease.port(), on);
        } catch (IOException | RuntimeException | Error e) { // this thread must live to switch the relay off
            problem = "it could not be switched " + (on ? "on" : "off") + ": " + e.getMessage();
        }
        synchronized (this) {
            if (problem != null && failure == null) {
                LOG.warn("Relay {}: {}", port, problem);
            }
            failure = problem;
            if (problem != null && state != State.NO_PORT) {
                state = State.OFF_DUE;
            }
        }
        return problem == null;
    }

    /** Returns once the last off is sent, or has had its time. */
    void switchOffForGood() {
        synchronized (this) {
            stopping = true;
            notifyAll();
        }
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void close() {
        switchOffForGood();
        lease.port().removeListener(listener);
        lease.close();
        if (registry != null) {
            registry.unregister(health);
        }
    }
}
