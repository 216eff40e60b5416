package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Warning;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.function.Consumer;

/** What one would write by hand behind Netty's frame decoder: an IDGetter's 14 digits to an event, with the same checks. */
final class NettyIdGetter extends ChannelInboundHandlerAdapter {
    private static final CardType[] TYPES = {CardType.EID, CardType.SIS, CardType.XEID};

    private final Consumer<CardEvent> events;

    NettyIdGetter(Consumer<CardEvent> events) {
        this.events = events;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf frame = (ByteBuf) message;
        try {
            events.accept(parse(frame).build());
        } finally {
            frame.release();
        }
    }

    private static CardEvent.Builder parse(ByteBuf frame) {
        if (frame.readableBytes() != 14) {
            return malformed("wrong length");
        }
        int start = frame.readerIndex();
        long value = 0;
        for (int i = 0; i < 14; i++) {
            int digit = frame.getByte(start + i) - '0';
            if (digit < 0 || digit > 9) {
                return malformed("no digit");
            }
            value = 10 * value + digit;
        }
        int prefix = (int) (value / 1_000_000_000_000L);
        long number = value % 1_000_000_000_000L;
        if (prefix >= TYPES.length || (prefix > 0 && number > 0xFFFF_FFFFL)) {
            return malformed("no such card");
        }
        int digits = prefix == 0 ? 12 : 10;
        CardEvent.Builder event = CardEvent.read()
                .cardType(TYPES[prefix])
                .cardNumber(frame.toString(start + 14 - digits, digits, US_ASCII));
        boolean hasCheckDigits = prefix == 0 || (prefix == 1 && number >= 12_000_000);
        boolean fits = number % 100 <= 97 && number % 100 % 97 == number / 100 % 97;
        return hasCheckDigits && !fits ? event.warning(Warning.CARD_NUMBER_CHECKSUM) : event;
    }

    private static CardEvent.Builder malformed(String message) {
        return CardEvent.failed(new CardError(ErrorKind.MALFORMED, message));
    }
}
