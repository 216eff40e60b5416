package io.cardwire.app.terminal;

import sun.misc.Signal;

/** SIGTERM and Ctrl-C. Not a shutdown hook: that would race jSerialComm's own, and could not choose the exit status. */
public final class StopSignals {
    private StopSignals() {}

    /** Runs the action, on a thread of its own, instead of ending the process. */
    public static void handle(Runnable action) {
        Signal.handle(new Signal("TERM"), signal -> action.run());
        Signal.handle(new Signal("INT"), signal -> action.run());
    }
}
