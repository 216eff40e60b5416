package io.cardwire.app.cli;

import io.cardwire.app.probe.PortInfo;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.reader.ReaderKind.Tools;
import io.cardwire.app.reader.bdx118.Bdx118Kind;
import io.cardwire.app.reader.chipdrive.ChipdriveKind;
import io.cardwire.app.reader.idgetter.IdGetterKind;
import io.cardwire.app.reader.pcsc.PcscKind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The program's one list of readers. Its order is that of help, of the demo, and of recognition by a card's bytes. */
final class ReaderKinds {
    static final List<ReaderKind> ALL = List.of(Bdx118Kind.KIND, IdGetterKind.KIND, ChipdriveKind.KIND, PcscKind.KIND);

    private ReaderKinds() {}

    /** What each kind offers to one command, by scheme. */
    static <T> Map<String, T> each(Function<Tools, T> part) {
        Map<String, T> parts = new LinkedHashMap<>();
        for (ReaderKind kind : ALL) {
            Optional.ofNullable(kind.tools()).ifPresent(tools -> parts.put(kind.scheme(), part.apply(tools.get())));
        }
        return parts;
    }

    static List<PortInfo> otherPorts(Path root) {
        return ALL.stream()
                .flatMap(kind -> kind.otherPorts().apply(root).stream())
                .toList();
    }
}
