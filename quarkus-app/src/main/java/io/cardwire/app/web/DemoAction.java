package io.cardwire.app.web;

import io.cardwire.serial.DeviceSimulator;
import java.util.List;

/** Something that a button of the demo makes a simulated reader do. */
public record DemoAction(String label, boolean fault, Runnable action) {
    /** Gives the buttons of a simulated reader, as it is now. */
    public interface Buttons {
        List<DemoAction> of(DeviceSimulator simulator);
    }
}
