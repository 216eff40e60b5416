package io.cardwire.examples;

import org.apache.camel.builder.RouteBuilder;

/**
 * Opens a door for the cards on a list, through a relay board on a second serial port. The properties {@code reader}
 * and {@code relay} name the ports, and {@code allowed} the list, which can be edited while the route runs.
 *
 * <p>A BDX118 does not check that a card is genuine, so this suits a door that a copied key would open too.
 */
public final class DoorRoute extends RouteBuilder {
    @Override
    public void configure() {
        // With a checksum, noise cannot turn one card into another.
        from("bdx118:{{reader}}?name=door&layout=apply&preset=door&cards={{allowed}}")
                .routeId("door")
                .to("relay:{{relay}}?on=A00101A2&off=A00100A1");
    }
}
