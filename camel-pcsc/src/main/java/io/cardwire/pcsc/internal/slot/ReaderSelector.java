package io.cardwire.pcsc.internal.slot;

import io.cardwire.pcsc.internal.service.PcscFault;
import java.util.List;
import java.util.Locale;

/**
 * The readers that an endpoint takes.
 *
 * @param text what their names must hold, in any case; empty for all
 */
public record ReaderSelector(String text) {
    public static final ReaderSelector ALL = new ReaderSelector("");

    public boolean takes(String reader) {
        return reader.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT));
    }

    /** @throws PcscFault naming the remedy, if there is no such reader */
    public List<String> select(List<String> attached) throws PcscFault {
        if (attached.isEmpty()) {
            throw new PcscFault(
                    PcscFault.Kind.NO_READER,
                    "no reader is attached; plug one in. On Linux, pcscd needs the driver libccid for it");
        }
        List<String> selected = attached.stream().filter(this::takes).toList();
        if (selected.isEmpty()) {
            throw new PcscFault(
                    PcscFault.Kind.NO_READER,
                    "no reader has '" + text + "' in its name; plug it in, or name one of: "
                            + String.join(", ", attached));
        }
        return selected;
    }
}
