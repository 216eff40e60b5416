package io.cardwire.app.reader.bdx118;

import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.ReaderKind.Demo;
import io.cardwire.app.reader.ReaderKind.Tools;
import java.util.List;

public final class Bdx118Kind {
    public static final ReaderKind KIND = new ReaderKind(
            "bdx118",
            List.of(
                    new Demo("lobby", "", 2, "a BDX118 as it leaves the factory"),
                    new Demo(
                            "gate",
                            "&layout=apply&fields=cardNumber,validFrom,validUntil,name,givenNames&fieldId=true&length=true&checksum=crc16",
                            3,
                            "a BDX118 that sends checksums and what a door needs")),
            () -> new Tools(
                    Bdx118Command.class,
                    new Bdx118Probe(),
                    new SimulatedBdx118.Arguments(),
                    new Bdx118Codec.Arguments()),
            root -> List.of());

    private Bdx118Kind() {}
}
