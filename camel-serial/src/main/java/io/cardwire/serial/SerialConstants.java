package io.cardwire.serial;

import org.apache.camel.spi.Metadata;

/** The headers of {@code serial:} messages. */
public final class SerialConstants {
    @Metadata(description = "The port that the frame or reply came from, as the URI spells it.", javaType = "String")
    public static final String PORT_NAME = "CamelSerialPortName";

    private SerialConstants() {}
}
