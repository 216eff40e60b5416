package io.cardwire.app.web;

import io.cardwire.bdx118.Bdx118Fault;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.idgetter.IdGetterFault;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.serial.DeviceSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a button of the demo makes a simulated reader do. */
record DemoAction(String label, boolean fault, Runnable action) {
    static List<DemoAction> of(@Nullable Object device) {
        if (!(device instanceof DeviceSimulator simulator)) {
            return List.of();
        }
        List<DemoAction> stunts = new ArrayList<>();
        if (simulator instanceof Bdx118Simulator reader) {
            addAll(stunts, reader);
        } else if (simulator instanceof IdGetterSimulator reader) {
            addAll(stunts, reader);
        } else if (simulator instanceof ChipdriveSimulator terminal) {
            addAll(stunts, terminal);
        } else {
            return List.of();
        }
        stunts.add(
                simulator.isConnected()
                        ? new DemoAction("Unplug", true, simulator::unplug)
                        : new DemoAction("Plug in", false, simulator::plugIn));
        return stunts;
    }

    private static void addAll(List<DemoAction> stunts, Bdx118Simulator reader) {
        CardEvent card = reader.samples().get(1);
        Eid expired = Objects.requireNonNull(card.eid())
                .with(EidKey.VALID_FROM, "2010-06-15")
                .with(EidKey.VALID_UNTIL, "2020-06-15");
        stunts.add(new DemoAction("Insert eID", false, () -> reader.present(card)));
        Map<String, String> layout = reader.layout().options();
        // Only what this layout lets Cardwire see.
        if (layout.getOrDefault("fields", "").contains("validUntil")) {
            stunts.add(new DemoAction(
                    "Expired eID",
                    false,
                    () -> reader.present(card.toBuilder().eid(expired).build())));
        }
        if (!"none".equals(layout.get("checksum"))) {
            stunts.add(new DemoAction("Damage a byte", true, () -> reader.insert(card, Bdx118Fault.damagedByte(9))));
        }
        stunts.add(new DemoAction("Pull out early", true, () -> reader.insert(card, Bdx118Fault.pulledOut(24))));
    }

    private static void addAll(List<DemoAction> stunts, IdGetterSimulator reader) {
        CardEvent card = reader.samples().get(0);
        stunts.add(new DemoAction("Insert eID", false, () -> reader.present(card)));
        stunts.add(new DemoAction(
                "Insert SIS", false, () -> reader.present(reader.samples().get(1))));
        stunts.add(new DemoAction("Flip a bit", true, () -> reader.insert(card, IdGetterFault.flipped(9))));
    }

    private static void addAll(List<DemoAction> stunts, ChipdriveSimulator terminal) {
        stunts.add(new DemoAction(
                "Insert eID", false, () -> terminal.insert(SampleCards.eids().get(2))));
        stunts.add(new DemoAction("Insert purse", false, () -> terminal.insert(SimulatedCard.purse(1250))));
        stunts.add(new DemoAction("Remove", false, terminal::remove));
        stunts.add(new DemoAction("Upside down", true, () -> terminal.insert(SimulatedCard.mute())));
    }
}
