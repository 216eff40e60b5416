package io.cardwire.idgetter.dataformat;

import io.cardwire.idgetter.IdGetterFormat;
import org.apache.camel.spi.annotations.Dataformat;

/** Between card events and the IDGetter's 42-bit Wiegand frames. */
@Dataformat("wiegand42")
public final class Wiegand42DataFormat extends FrameDataFormat {
    public Wiegand42DataFormat() {
        super("wiegand42", IdGetterFormat.WIEGAND42);
    }
}
