package io.cardwire.idgetter.dataformat;

import io.cardwire.idgetter.IdGetterFormat;
import org.apache.camel.spi.annotations.Dataformat;

/** Between card events and the IDGetter's mag-swipe frames. */
@Dataformat("magSwipe")
public final class MagSwipeDataFormat extends FrameDataFormat {
    public MagSwipeDataFormat() {
        super("magSwipe", IdGetterFormat.MAG_SWIPE);
    }
}
