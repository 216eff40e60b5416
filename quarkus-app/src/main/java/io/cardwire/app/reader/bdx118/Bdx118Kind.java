package io.cardwire.app.reader.bdx118;

import io.cardwire.app.convert.Format;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.simulate.SimulatedReader;
import io.cardwire.app.web.DemoAction;
import io.cardwire.bdx118.Bdx118Fault;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

public final class Bdx118Kind implements ReaderKind {
    @Override
    public String scheme() {
        return "bdx118";
    }

    @Override
    public List<Demo> demos() {
        return List.of(
                new Demo("lobby", "", 2, "a BDX118 as it leaves the factory"),
                new Demo(
                        "gate",
                        "&layout=apply&fields=cardNumber,validFrom,validUntil,name,givenNames&fieldId=true&length=true&checksum=crc16",
                        3,
                        "a BDX118 that sends checksums and what a door needs"));
    }

    @Override
    public List<DemoAction> demoActions(Object simulator) {
        if (!(simulator instanceof Bdx118Simulator reader)) {
            return List.of();
        }
        CardEvent card = reader.samples().get(1);
        List<DemoAction> actions = new ArrayList<>();
        actions.add(new DemoAction("Insert eID", false, () -> reader.present(card)));
        // Only faults that this layout lets Cardwire see.
        Map<String, String> layout = reader.layout().options();
        if (layout.getOrDefault("fields", "").contains("validUntil")) {
            Eid expired = Objects.requireNonNull(card.eid())
                    .with(EidKey.VALID_FROM, "2010-06-15")
                    .with(EidKey.VALID_UNTIL, "2020-06-15");
            actions.add(new DemoAction(
                    "Expired eID",
                    false,
                    () -> reader.present(card.toBuilder().eid(expired).build())));
        }
        if (!"none".equals(layout.get("checksum"))) {
            actions.add(new DemoAction("Damage a byte", true, () -> reader.insert(card, Bdx118Fault.damagedByte(9))));
        }
        actions.add(new DemoAction("Pull out early", true, () -> reader.insert(card, Bdx118Fault.pulledOut(24))));
        return actions;
    }

    @Override
    public Map<String, Class<?>> commands() {
        return Map.of("bdx118", Bdx118Command.class);
    }

    @Override
    public ReaderProbe probe() {
        return new Bdx118Probe();
    }

    @Override
    public Supplier<SimulatedReader> simulation() {
        return new SimulatedBdx118.Arguments();
    }

    @Override
    public Supplier<List<Format>> formats() {
        return new Bdx118Codec.Arguments();
    }
}
