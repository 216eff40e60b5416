package io.cardwire.app.probe;

import java.util.function.BooleanSupplier;

/**
 * A trace that is under way.
 *
 * @param stopped whether the trace is to end, for any reason
 */
public record Trace(Questions questions, TraceLog log, BooleanSupplier stopped) {
    /** How one reader is traced, until the trace is stopped. */
    public interface Method {
        void run(Trace trace) throws InterruptedException;
    }

    public ProbeLine line() {
        return questions.line;
    }
}
