package io.cardwire.app.reader.chipdrive;

import io.cardwire.app.convert.Format;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.chipdrive.command.ChipdriveCommand;
import io.cardwire.app.simulate.SimulatedReader;
import io.cardwire.app.web.DemoAction;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

public final class ChipdriveKind implements ReaderKind {
    @Override
    public String scheme() {
        return "chipdrive";
    }

    @Override
    public List<Demo> demos() {
        return List.of(
                new Demo("kiosk", "", 3, "a CHIPDRIVE with an eID, a SIS card and a purse"),
                new Demo("canteen", "&read=balance", 5, "a CHIPDRIVE that acts as a Balance Reader"));
    }

    @Override
    public List<DemoAction> demoActions(Object simulator) {
        if (!(simulator instanceof ChipdriveSimulator reader)) {
            return List.of();
        }
        return List.of(
                new DemoAction(
                        "Insert eID",
                        false,
                        () -> reader.insert(SampleCards.eids().get(2))),
                new DemoAction("Insert purse", false, () -> reader.insert(SimulatedCard.purse(1250))),
                new DemoAction("Remove", false, reader::remove),
                new DemoAction("Upside down", true, () -> reader.insert(SimulatedCard.mute())));
    }

    @Override
    public Map<String, Class<?>> commands() {
        return Map.of("chipdrive", ChipdriveCommand.class);
    }

    @Override
    public ReaderProbe probe() {
        return new ChipdriveProbe();
    }

    @Override
    public Supplier<SimulatedReader> simulation() {
        return new SimulatedChipdrive.Arguments();
    }

    @Override
    public Supplier<List<Format>> formats() {
        return new PrDisplayCodec.Arguments();
    }
}
