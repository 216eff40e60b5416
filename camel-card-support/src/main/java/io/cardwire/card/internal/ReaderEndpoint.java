package io.cardwire.card.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.ReaderConfiguration;
import io.cardwire.serial.internal.Options;
import io.cardwire.serial.internal.PortAddress;
import io.cardwire.serial.internal.PortEndpoint;
import java.time.Clock;
import org.apache.camel.MultipleConsumersSupport;

/** An endpoint on a card reader. */
public abstract class ReaderEndpoint extends PortEndpoint implements MultipleConsumersSupport {
    private final String device;

    protected ReaderEndpoint(String uri, org.apache.camel.Component component, String port, String device) {
        super(uri, component, port);
        this.device = device;
    }

    @Override
    public abstract ReaderConfiguration getConfiguration();

    /** The {@code name} option, or else the port. */
    public final String readerName() {
        return requireNonNullElse(getConfiguration().getName(), portName());
    }

    /** The kind of reader, as events name it. */
    public final String device() {
        return device;
    }

    /** A read that a producer asked for, with the common options applied as for a consumer. */
    public final CardEvent complete(CardEvent.Builder decoded) {
        CardEvent event = new EventStamper(readerName(), device, Clock.systemUTC()).stamp(decoded);
        return requireNonNull(new EventFilter(EventRules.of(getConfiguration()), System::nanoTime).apply(event));
    }

    protected Presence presence() {
        Presence line = Options.choice("presence", getConfiguration().getPresence(), Presence.class);
        if (line != Presence.NONE && address() instanceof PortAddress.Tcp) {
            throw new IllegalArgumentException(
                    "Option presence needs modem lines, which tcp:// does not carry; use rfc2217://");
        }
        return line == Presence.NONE && address() instanceof PortAddress.Sim ? Presence.CTS : line;
    }

    protected boolean seesRemovals() {
        return presence() != Presence.NONE;
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        boolean wantsRemovals = EventRules.of(getConfiguration()).routed().contains(EventType.REMOVED);
        if (!seesRemovals() && wantsRemovals) {
            throw new IllegalArgumentException("Option events=removed needs presence: set it to the line on which the "
                    + "reader's card-present signal arrives, cts or dsr");
        }
    }
}
