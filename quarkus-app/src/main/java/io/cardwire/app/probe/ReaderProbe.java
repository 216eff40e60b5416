package io.cardwire.app.probe;

import io.cardwire.serial.reader.CardSimulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code detect} and {@code trace} know of one kind of reader. Its picocli options become options of trace. */
public interface ReaderProbe {
    /** The reader behind the port {@code sim}, set up as the options say. */
    CardSimulator simulator();

    /** Whether it speaks only when asked. Such a reader may take its power from the port, and need time to start. */
    default boolean isPolled() {
        return false;
    }

    /**
     * Asks whether a reader of this kind is there; null if none answers. The reader's kind is not known yet, so a
     * question must be no command to any other kind.
     */
    default @Nullable Finding ask(Questions questions) {
        return null;
    }

    /** Each set-up of this kind that {@linkplain Recognition#fits fits} bytes which came unasked. */
    default List<Finding> fitting(String bytes) {
        return List.of();
    }

    /**
     * How to trace it when the command line names this kind. Called before the port is opened.
     *
     * @throws IllegalArgumentException if one of its options is wrong
     */
    Trace.Method traceMethod();
}
