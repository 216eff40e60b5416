package io.cardwire.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/**
 * Opens a door for the cards on a list, through a relay board on a second serial port. The properties {@code reader}
 * and {@code relay} name the ports.
 *
 * <p>A BDX118 does not check that a card is genuine, so this suits a door that a copied key would open too.
 */
public final class DoorRoute extends RouteBuilder {
    /** Whatever makes your relay board give one pulse. */
    private static final String PULSE = "PULSE 1\r\n";

    private final Set<String> allowedCardNumbers;

    public DoorRoute(Set<String> allowedCardNumbers) {
        this.allowedCardNumbers = Set.copyOf(allowedCardNumbers);
    }

    @Override
    public void configure() {
        // With a checksum, noise cannot turn one card into another; with rejectOn, a doubtful card opens nothing.
        // With maxAge, a read that was held up does not open the door for whoever stands there later.
        from("bdx118:{{reader}}?name=door&layout=apply&preset=door&maxAge=3s"
                        + "&rejectOn=cardNumberChecksum,expired,notYetValid,unparsedField,layoutUnconfirmed")
                .routeId("door")
                .choice()
                .when(this::isAllowed)
                .setBody(exchange -> PULSE.getBytes(US_ASCII))
                .to("serial:{{relay}}")
                .otherwise()
                .log("A card that is not on the list was shown at ${header.CamelCardReader}");
    }

    private boolean isAllowed(Exchange exchange) {
        String cardNumber = exchange.getMessage().getHeader("CamelCardNumber", String.class);
        return cardNumber != null && allowedCardNumbers.contains(cardNumber);
    }
}
