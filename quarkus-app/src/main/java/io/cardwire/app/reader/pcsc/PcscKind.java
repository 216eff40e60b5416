package io.cardwire.app.reader.pcsc;

import io.cardwire.app.probe.OtherPorts;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.web.DemoAction;
import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.pcsc.PcscSimulator;
import java.util.List;

public final class PcscKind implements ReaderKind {
    @Override
    public String scheme() {
        return "pcsc";
    }

    @Override
    public List<Demo> demos() {
        return List.of(new Demo("desk", "&read=eid", 4, "a USB reader with eIDs, through PC/SC"));
    }

    @Override
    public List<DemoAction> demoActions(Object simulator) {
        if (!(simulator instanceof PcscSimulator reader)) {
            return List.of();
        }
        CardEvent card = SampleCards.eids().get(1);
        return List.of(
                new DemoAction("Insert eID", false, () -> reader.insert(card)),
                new DemoAction("Remove", false, reader::remove),
                new DemoAction("Pull out early", true, () -> {
                    reader.pullAfter(2);
                    reader.insert(card);
                }),
                new DemoAction("Upside down", true, reader::insertMute),
                DemoAction.plug(reader.isConnected(), reader::unplug, reader::plugIn));
    }

    @Override
    public OtherPorts otherPorts() {
        return new PcscPorts();
    }
}
