package io.cardwire.pcsc.internal.winscard;

import com.sun.jna.Memory;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.ReaderLink;
import io.cardwire.pcsc.internal.service.ReaderService;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The readers of this computer's PC/SC service. */
public final class SystemReaders implements ReaderService {
    @Override
    public Directory directory() {
        return new SystemDirectory();
    }

    @Override
    public ReaderLink link(String reader) throws PcscFault {
        return new SystemLink(reader);
    }

    private static final class SystemDirectory implements Directory {
        /** No reader, but the name under which PC/SC tells that one came or went. */
        private static final String PLUG_AND_PLAY = "\\\\?PnP?\\Notification";

        /** A wait is renewed, as only an answer shows that the service still works. */
        private static final int WAIT_MILLIS = 1000;

        private @Nullable Context context;
        private List<byte[]> attached = List.of();
        private List<String> awaited = List.of();
        private @Nullable Memory query;

        @Override
        public List<String> names() throws PcscFault {
            boolean isOld = context != null;
            if (context == null) {
                context = new Context();
            }
            try {
                attached = context.readers();
                return attached.stream().map(Winscard::text).toList();
            } catch (PcscFault e) {
                close();
                if (isOld) {
                    return names(); // a context dies with its service, which may be back already
                }
                throw e;
            }
        }

        @Override
        public boolean awaitChange(List<String> readers) {
            if (context == null) {
                return false;
            }
            List<byte[]> names = Stream.concat(
                            attached.stream().filter(name -> readers.contains(Winscard.text(name))),
                            Stream.of(PLUG_AND_PLAY.getBytes(StandardCharsets.US_ASCII)))
                    .toList();
            if (query == null || !readers.equals(awaited)) {
                query = context.stateQuery(names);
                awaited = readers;
            }
            return context.awaitChange(query, names.size(), WAIT_MILLIS);
        }

        @Override
        public void close() {
            query = null;
            if (context != null) {
                context.release();
                context = null;
            }
        }
    }
}
