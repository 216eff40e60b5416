package io.cardwire.app.reader.pcsc;

import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.ReaderKind.Demo;
import java.util.List;

public final class PcscKind {
    public static final ReaderKind KIND = new ReaderKind(
            "pcsc",
            List.of(new Demo("desk", "", 4, "a USB reader with eIDs and other cards, through PC/SC")),
            null,
            PcscPorts::list);

    private PcscKind() {}
}
