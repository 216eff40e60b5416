package io.cardwire.app.reader.pcsc;

import io.cardwire.app.probe.OtherPorts;
import io.cardwire.app.reader.ReaderKind;
import java.util.List;

public final class PcscKind implements ReaderKind {
    @Override
    public String scheme() {
        return "pcsc";
    }

    @Override
    public List<Demo> demos() {
        return List.of(new Demo("desk", "", 4, "a USB reader with eIDs and other cards, through PC/SC"));
    }

    @Override
    public OtherPorts otherPorts() {
        return new PcscPorts();
    }
}
