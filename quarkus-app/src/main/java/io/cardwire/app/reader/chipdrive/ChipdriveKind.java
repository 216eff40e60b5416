package io.cardwire.app.reader.chipdrive;

import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.ReaderKind.Demo;
import io.cardwire.app.reader.ReaderKind.Tools;
import io.cardwire.app.reader.chipdrive.command.ChipdriveCommand;
import java.util.List;

public final class ChipdriveKind {
    public static final ReaderKind KIND = new ReaderKind(
            "chipdrive",
            List.of(
                    new Demo("kiosk", "", 3, "a CHIPDRIVE with an eID, a SIS card and a purse"),
                    new Demo("canteen", "&read=balance", 5, "a CHIPDRIVE that acts as a Balance Reader")),
            () -> new Tools(
                    ChipdriveCommand.class,
                    new ChipdriveProbe(),
                    new SimulatedChipdrive.Arguments(),
                    new PrDisplayCodec.Arguments()),
            root -> List.of());

    private ChipdriveKind() {}
}
