package io.cardwire.pcsc.internal.slot;

import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.SystemAdvice;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The readers that an endpoint takes. Letter case does not count.
 *
 * @param text what their names must hold; empty for all
 * @param excluded what their names must not hold
 */
public record ReaderSelector(String text, List<String> excluded) {
    /** The virtual ones too. */
    public static final ReaderSelector EVERY = new ReaderSelector("", List.of());

    /** These always hold a card, which is the computer's own. */
    private static final List<String> VIRTUAL =
            List.of("Windows Hello", "Microsoft UICC ISO Reader", "Microsoft Virtual Smart Card");

    /** Without a text, it passes over the virtual readers too. */
    public static ReaderSelector of(String text, String exclude) {
        Stream<String> asked =
                Stream.of(exclude.split(",", -1)).map(String::strip).filter(part -> !part.isEmpty());
        return new ReaderSelector(text, (text.isEmpty() ? Stream.concat(VIRTUAL.stream(), asked) : asked).toList());
    }

    public boolean takes(String reader) {
        return holds(reader, text) && excluded.stream().noneMatch(part -> holds(reader, part));
    }

    private static boolean holds(String reader, String part) {
        return reader.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    /** @throws PcscFault naming the remedy, if there is no such reader */
    public List<String> select(List<String> attached) throws PcscFault {
        List<String> selected = among(attached);
        if (selected.isEmpty()) {
            throw new PcscFault(PcscFault.Kind.NO_READER, whyNone(attached));
        }
        return selected;
    }

    List<String> among(List<String> attached) {
        return attached.stream().filter(this::takes).toList();
    }

    String whyNone(List<String> attached) {
        if (attached.isEmpty()) {
            return SystemAdvice.HERE.noReader();
        }
        List<String> passedOver =
                attached.stream().filter(reader -> holds(reader, text)).toList();
        return passedOver.isEmpty()
                ? "no reader has '" + text + "' in its name; plug it in, or name one of: " + String.join(", ", attached)
                : "no reader is attached; plug one in. These are virtual or in exclude: "
                        + String.join(", ", passedOver);
    }
}
