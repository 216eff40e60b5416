package io.cardwire.app.web;

import java.util.List;

/** Something that a button of the demo makes a simulated reader do. */
public record DemoAction(String label, boolean fault, Runnable action) {
    /** The one of the two that fits the reader as it is now. */
    public static DemoAction plug(boolean connected, Runnable unplug, Runnable plugIn) {
        return connected ? new DemoAction("Unplug", true, unplug) : new DemoAction("Plug in", false, plugIn);
    }

    /** Gives the buttons of a simulated reader, as it is now. */
    public interface Buttons {
        List<DemoAction> of(Object simulator);
    }
}
