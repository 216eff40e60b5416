package io.cardwire.app.reader.idgetter;

import io.cardwire.app.convert.Format;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.simulate.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

public final class IdGetterKind implements ReaderKind {
    @Override
    public String scheme() {
        return "idgetter";
    }

    @Override
    public List<Demo> demos() {
        return List.of(
                new Demo("turnstile", "", 3, "an IDGetter on RS232"),
                new Demo("door", "&format=wiegand26", 4, "an IDGetter on Wiegand 26"));
    }

    @Override
    public Map<String, Class<?>> commands() {
        return Map.of("enrol", EnrolCommand.class);
    }

    @Override
    public ReaderProbe probe() {
        return new IdGetterProbe();
    }

    @Override
    public Supplier<Simulation> simulation() {
        return new WireFlags();
    }

    @Override
    public Supplier<List<Format>> formats() {
        return new IdGetterCodec.Arguments();
    }
}
