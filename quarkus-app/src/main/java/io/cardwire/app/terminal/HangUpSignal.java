package io.cardwire.app.terminal;

import sun.misc.Signal;

/** SIGHUP, which comes when a terminal window or an SSH connection closes. */
public final class HangUpSignal {
    private HangUpSignal() {}

    /** Runs the action instead of ending the process, for a command that must leave a device in order. */
    public static void handle(Runnable action) {
        if (!System.getProperty("os.name", "").startsWith("Windows")) {
            Signal.handle(new Signal("HUP"), signal -> action.run());
        }
    }
}
