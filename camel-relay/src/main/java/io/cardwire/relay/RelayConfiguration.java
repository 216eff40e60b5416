package io.cardwire.relay;

import io.cardwire.device.Options;
import io.cardwire.serial.link.PortConfiguration;
import java.util.List;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of {@code relay:}. */
@UriParams
public final class RelayConfiguration extends PortConfiguration {
    @UriParam(description = "The bytes that switch the relay on, in hex.")
    private @Nullable String on;

    @UriParam(description = "The bytes that switch it off, in hex.")
    private @Nullable String off;

    @UriParam(enums = "dtr,rts", description = "The modem line that drives the relay, in place of on and off.")
    private @Nullable String line;

    @UriParam(
            defaultValue = "3000",
            javaType = "java.time.Duration",
            description = "How long the relay stays on after a read.")
    private long hold = 3000;

    public @Nullable String getOn() {
        return on;
    }

    public void setOn(@Nullable String on) {
        this.on = on;
    }

    public @Nullable String getOff() {
        return off;
    }

    public void setOff(@Nullable String off) {
        this.off = off;
    }

    public @Nullable String getLine() {
        return line;
    }

    public void setLine(@Nullable String line) {
        this.line = line == null ? null : Options.choice("line", line, List.of("dtr", "rts"));
    }

    public long getHold() {
        return hold;
    }

    public void setHold(long hold) {
        this.hold = Options.duration("hold", hold, 100);
    }
}
