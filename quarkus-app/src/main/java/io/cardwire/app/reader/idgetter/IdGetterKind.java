package io.cardwire.app.reader.idgetter;

import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.ReaderKind.Demo;
import io.cardwire.app.reader.ReaderKind.Tools;
import java.util.List;

public final class IdGetterKind {
    public static final ReaderKind KIND = new ReaderKind(
            "idgetter",
            List.of(
                    new Demo("turnstile", "", 3, "an IDGetter on RS232"),
                    new Demo("door", "&format=wiegand26", 4, "an IDGetter on Wiegand 26")),
            () -> new Tools(EnrolCommand.class, new IdGetterProbe(), new WireFlags(), new IdGetterCodec.Arguments()),
            root -> List.of());

    private IdGetterKind() {}
}
