package io.cardwire.app.delivery;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.Set;

/** Holds a broker's packet back until it is whole, as Netty's decoder fails on one that comes in two pieces. */
final class WholeMqttPackets extends ByteToMessageDecoder {
    static final int MAX_BYTES = 64 * 1024;

    /** CONNACK, PUBACK, PINGRESP and DISCONNECT. Anything else goes on at once, to be turned down. */
    private static final Set<Integer> EXPECTED = Set.of(0x20, 0x40, 0xD0, 0xE0);

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> packets) {
        boolean plausible = EXPECTED.contains((int) in.getUnsignedByte(in.readerIndex()));
        int header = 1;
        int length = 0;
        for (boolean more = plausible; more; header++) { // the length comes in groups of 7 bits
            if (header == in.readableBytes()) {
                return;
            }
            int group = in.getByte(in.readerIndex() + header);
            length |= (group & 0x7F) << (7 * (header - 1));
            plausible = length <= MAX_BYTES && header <= 3;
            more = plausible && group < 0;
        }
        if (!plausible || header + length <= in.readableBytes()) {
            packets.add(in.readRetainedSlice(plausible ? header + length : in.readableBytes()));
        }
    }
}
