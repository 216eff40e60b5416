package io.cardwire.idgetter.dataformat;

import io.cardwire.idgetter.IdGetterFormat;
import org.apache.camel.spi.annotations.Dataformat;

/** Between card events and the IDGetter's 26-bit Wiegand frames, which do not determine the card number. */
@Dataformat("wiegand26")
public final class Wiegand26DataFormat extends FrameDataFormat {
    public Wiegand26DataFormat() {
        super("wiegand26", IdGetterFormat.WIEGAND26);
    }
}
