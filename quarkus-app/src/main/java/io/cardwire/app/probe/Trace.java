package io.cardwire.app.probe;

import java.util.function.BooleanSupplier;

/**
 * A trace that is under way.
 *
 * @param mayAsk false if nothing may be written to the port
 * @param stopped whether the trace is to end, for any reason
 * @param complete whether enough cards were read
 */
public record Trace(
        Questions questions,
        TraceLog log,
        Recognition recognition,
        boolean mayAsk,
        BooleanSupplier stopped,
        BooleanSupplier complete) {

    /** How one reader is traced, until the trace is stopped. */
    public interface Method {
        void run(Trace trace) throws InterruptedException;
    }

    public ProbeLine line() {
        return questions.line;
    }

    /** Shows what a reader sends unasked, and what it decodes as. */
    public void listen(Dialect dialect) {
        log.comment("Decoding as " + dialect.description() + ".");
        new ListeningTrace(line(), log, dialect).run(stopped, complete);
    }

    /** As {@link #listen}, once the bytes have shown which dialect it is. */
    public void listenForAnyDialect() {
        log.comment(
                questions.echoed()
                        ? "What is sent comes back: this is a loopback."
                        : "Listening to tell the format. Insert a card.");
        Dialect dialect = ListeningTrace.recognise(line(), log, recognition, stopped);
        if (dialect != null) {
            listen(dialect);
        }
    }
}
