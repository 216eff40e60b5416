package io.cardwire.app.probe;

import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.camel.CardSimulator;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.idgetter.IdGetterSimulator;

/** The kinds of reader, spelt as their URI schemes. */
public enum Device {
    BDX118,
    IDGETTER,
    CHIPDRIVE;

    CardSimulator simulator() {
        return switch (this) {
            case BDX118 -> new Bdx118Simulator();
            case IDGETTER -> new IdGetterSimulator();
            case CHIPDRIVE -> new ChipdriveSimulator();
        };
    }
}
