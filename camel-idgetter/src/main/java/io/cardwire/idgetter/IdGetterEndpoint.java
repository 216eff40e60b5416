package io.cardwire.idgetter;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.camel.CardConstants;
import io.cardwire.card.internal.Presence;
import io.cardwire.card.internal.ReaderEndpoint;
import io.cardwire.idgetter.internal.protocol.FrameWriter;
import io.cardwire.idgetter.internal.protocol.Wire;
import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.internal.LinkOpener;
import io.cardwire.serial.internal.Options;
import java.util.Locale;
import org.apache.camel.Category;
import org.apache.camel.Processor;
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
        headersClass = CardConstants.class)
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

    @Override
    public IdGetterConfiguration getConfiguration() {
        return configuration;
    }

    @Override
    public Producer createProducer() {
        if (isGpio()) {
            throw new IllegalArgumentException(
                    "gpio: is only read; write Wiegand through a converter on a serial port");
        }
        return new IdGetterProducer(this, new FrameWriter(wire()));
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        IdGetterConsumer consumer = new IdGetterConsumer(this, processor, wire());
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    protected DeviceSimulator createSimulator() {
        return new IdGetterSimulator(wire());
    }

    @Override
    protected LinkOpener linkOpener() {
        return isGpio()
                ? new Gpiomon(
                        configuration.getGpiomon(),
                        port.substring(Gpiomon.SCHEME.length()),
                        wire(),
                        configuration.getBias())
                : super.linkOpener();
    }

    @Override
    protected Presence presence() {
        if (presenceOffset() != null) {
            return port.matches("(?i)sim(:.*)?") ? Presence.CTS : Presence.NONE;
        }
        Presence line = super.presence();
        if (isGpio() && line != Presence.NONE) {
            throw new IllegalArgumentException(
                    "Option presence accepts the line offset of the CTS/OP2 pin on gpio:, or none");
        }
        return line;
    }

    @Override
    protected boolean seesRemovals() {
        return super.seesRemovals() || presenceOffset() != null;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        Options.duration("cardTimeout", configuration.getCardTimeout(), 1);
        if (wire().encoding() != IdGetterEncoding.GPIOMON && presenceOffset() != null) {
            throw new IllegalArgumentException("Option presence accepts a line offset only with edges; use cts or dsr");
        }
    }

    boolean isGpio() {
        return port.toLowerCase(Locale.ROOT).startsWith(Gpiomon.SCHEME);
    }

    private @Nullable Integer presenceOffset() {
        return configuration.getPresence().matches("\\d{1,6}") ? Integer.valueOf(configuration.getPresence()) : null;
    }

    private Wire wire() {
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
        return new Wire(
                configuration.getFormat(),
                encoding,
                Wire.Pins.of(configuration.getD0(), configuration.getD1(), presenceOffset()));
    }
}
