package io.cardwire.app.probe;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Finds readers that are on no serial port, for {@code ports}. */
public interface OtherPorts {
    /**
     * @param uri the endpoint that takes this reader
     * @param driver what reaches it
     */
    record Reader(String uri, String name, String driver) {}

    /**
     * @param systemRoot the folder that holds sys
     * @param advice told why a reader that seems to be plugged in is not listed
     */
    List<Reader> list(Path systemRoot, Consumer<String> advice);
}
