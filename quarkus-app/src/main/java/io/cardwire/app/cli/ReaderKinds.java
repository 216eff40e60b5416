package io.cardwire.app.cli;

import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.bdx118.Bdx118Kind;
import io.cardwire.app.reader.chipdrive.ChipdriveKind;
import io.cardwire.app.reader.idgetter.IdGetterKind;
import io.cardwire.app.reader.pcsc.PcscKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The program's one list of readers. Its order is that of help, of the demo, and of recognition by a card's bytes. */
final class ReaderKinds {
    static final List<ReaderKind> ALL =
            List.of(new Bdx118Kind(), new IdGetterKind(), new ChipdriveKind(), new PcscKind());

    private ReaderKinds() {}

    /** What each kind offers to one command, by scheme. */
    static <T> Map<String, T> each(Function<ReaderKind, @Nullable T> part) {
        Map<String, T> parts = new LinkedHashMap<>();
        for (ReaderKind kind : ALL) {
            parts.computeIfAbsent(kind.scheme(), scheme -> part.apply(kind));
        }
        return parts;
    }
}
