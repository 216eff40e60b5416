package io.cardwire.app.probe;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Finds readers that are on no serial port, for {@code ports}. */
public interface OtherPorts {

    /**
     * @param systemRoot the folder that holds sys
     * @param advice told why a reader that seems to be plugged in is not listed
     */
    List<PortInfo> list(Path systemRoot, Consumer<String> advice);
}
