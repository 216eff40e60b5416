package io.cardwire.idgetter.dataformat;

import io.cardwire.idgetter.IdGetterFormat;
import org.apache.camel.spi.annotations.Dataformat;

/** Between card events and the IDGetter's RS232 line: 14 digits, CR and LF. */
@Dataformat("idgetter")
public final class IdGetterDataFormat extends FrameDataFormat {
    public IdGetterDataFormat() {
        super("idgetter", IdGetterFormat.RS232);
    }
}
