package io.cardwire.idgetter;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.camel.CardHeaders;
import io.cardwire.card.camel.CardSource;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.Options;
import io.cardwire.idgetter.internal.WireSupply;
import io.cardwire.idgetter.internal.protocol.Encoding;
import io.cardwire.idgetter.internal.protocol.IdGetterEncoder;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.reader.Presence;
import java.util.Locale;
import org.apache.camel.Category;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.jspecify.annotations.Nullable;

/** Read eID, SIS and XeID card numbers with an IDGetter reader, or stand in for one. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "idgetter",
        title = "IDGetter",
        syntax = "idgetter:port",
        category = {Category.IOT, Category.SECURITY},
        headersClass = CardHeaders.class)
public final class IdGetterEndpoint extends ReaderEndpoint {
    @UriPath(
            description =
                    "A device such as /dev/ttyUSB0 or COM3, tcp://HOST:PORT, rfc2217://HOST:PORT, gpio:CHIP, sim or sim:ID.")
    @Metadata(required = true)
    private final String port;

    @UriParam
    private final IdGetterConfiguration configuration;

    IdGetterEndpoint(String uri, IdGetterComponent component, String port, IdGetterConfiguration configuration) {
        super(uri, component, port, "idgetter");
        this.port = port;
        this.configuration = configuration;
    }

    public String getPort() {
        return port;
    }

    public IdGetterConfiguration getConfiguration() {
        return configuration;
    }

    @Override
    public Producer createProducer() {
        if (isGpio()) {
            throw new IllegalArgumentException(
                    "gpio: is only read; write Wiegand through a converter on a serial port");
        }
        return new IdGetterProducer(this, new IdGetterEncoder(wire()));
    }

    @Override
    protected CardSource createSource() {
        return new IdGetterSource(this, wire());
    }

    @Override
    protected int queueSize() {
        return configuration.getQueueSize();
    }

    @Override
    protected Supply supply() {
        return WireSupply.of(wire(), getReaderOptions().hasCardList());
    }

    EndpointPort port() {
        if (!isGpio()) {
            return EndpointPort.of(this, configuration, () -> new IdGetterSimulator(wire()));
        }
        String chip = port.substring(GpiomonOpener.SCHEME.length());
        return new EndpointPort(
                this,
                configuration,
                new GpiomonOpener(configuration.getGpiomon(), chip, wire(), configuration.getBias()).opener());
    }

    Presence presence() {
        if (presenceOffset() != null) {
            return port.matches("(?i)sim(:.*)?") ? Presence.CTS : Presence.NONE;
        }
        Presence line = Presence.of(configuration, port().address());
        if (isGpio() && line != Presence.NONE) {
            throw new IllegalArgumentException(
                    "Option presence accepts the line offset of the CTS/OP2 pin on gpio:, or none");
        }
        return line;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        port(); // refuses a wrong port now, even if the producer starts lazily
        if (presenceOffset() == null) {
            presence().requireFor(getReaderOptions());
        }
        Options.duration("cardTimeout", configuration.getCardTimeout(), 1);
        if (wire().encoding() != Encoding.GPIOMON && presenceOffset() != null) {
            throw new IllegalArgumentException("Option presence accepts a line offset only with edges; use cts or dsr");
        }
    }

    boolean isGpio() {
        return port.toLowerCase(Locale.ROOT).startsWith(GpiomonOpener.SCHEME);
    }

    private @Nullable Integer presenceOffset() {
        return configuration.getPresence().matches("\\d{1,6}") ? Integer.valueOf(configuration.getPresence()) : null;
    }

    private WireFormat wire() {
        IdGetterEncoding encoding = requireNonNullElse(
                configuration.getEncoding(), isGpio() ? IdGetterEncoding.GPIOMON : IdGetterEncoding.BITS);
        if (isGpio() && (encoding != IdGetterEncoding.GPIOMON || configuration.getFormat() == IdGetterFormat.RS232)) {
            throw new IllegalArgumentException(
                    "gpio: needs the format wiegand26, wiegand42, wiegand or magSwipe, and no encoding");
        }
        if (encoding == IdGetterEncoding.PACKED) {
            throw new IllegalArgumentException(
                    "Option encoding accepts packed only on data formats, as nothing marks where such a frame ends");
        }
        return WireFormat.of(
                configuration.getFormat(),
                encoding,
                WireFormat.Pins.of(configuration.getD0(), configuration.getD1(), presenceOffset()));
    }
}
