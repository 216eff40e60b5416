package io.cardwire.serial.internal;

/** Lets this package reach a simulator's cable without making the cable part of the simulator's public face. */
public abstract class CableEnd {
    private final SimulatedCable cable;

    protected CableEnd(SimulatedCable cable) {
        this.cable = cable;
    }

    final SimulatedCable cable() {
        return cable;
    }
}
