package io.cardwire.chipdrive.internal.chip;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.sim.Applet;
import io.cardwire.chipdrive.internal.iso7816.T1Block;
import java.io.ByteArrayOutputStream;
import javax.smartcardio.CommandAPDU;
import org.jspecify.annotations.Nullable;

/**
 * The card's side of T=1. Each burst is one {@link T1Block}.
 *
 * <p>The card gathers a chain of I-blocks into a command, runs the applet once, and sends the response as another chain.
 * It keeps its last I-block until the terminal shows that it has it, and sends it again if an R-block asks for it.
 * It grants no abort and no resync, as the terminal asks for neither.
 */
final class T1Card {
    private static final int LONGEST_APDU = 4 + 3 + 65_535 + 2;

    private final Atr atr;
    private final Applet applet;
    private final ByteArrayOutputStream command = new ByteArrayOutputStream();
    private byte[] response = {};
    private int responseOffset;
    private int ifsd = Atr.DEFAULT_IFS;
    private int sendSequence;
    private int receiveSequence;

    /** The last I-block sent, until the terminal shows that it has it. */
    private @Nullable T1Block unconfirmed;

    T1Card(Atr atr, Applet applet) {
        this.atr = atr;
        this.applet = applet;
    }

    byte[] receive(byte[] burst) {
        T1Block reply;
        try {
            reply = answer(T1Block.decode(burst, atr.edc()));
        } catch (CardFault fault) {
            reply = ready(fault.kind() == ErrorKind.CHECKSUM ? T1Block.CHECK_ERROR : T1Block.OTHER_ERROR);
        }
        return reply.encode(atr.edc());
    }

    private T1Block answer(T1Block block) {
        if (block.isInformation()) {
            return take(block);
        }
        if (block.isReady()) {
            if (unconfirmed == null) {
                return ready(T1Block.NO_ERROR);
            }
            if (block.sequence() == unconfirmed.sequence()) {
                return unconfirmed;
            }
            return unconfirmed.hasMore() ? nextResponseBlock() : ready(T1Block.OTHER_ERROR);
        }
        if (block.pcb() != T1Block.IFS) {
            return ready(T1Block.OTHER_ERROR);
        }
        ifsd = block.value();
        return block.response();
    }

    private T1Block take(T1Block block) {
        int length = block.data().length;
        if (block.sequence() != receiveSequence || length > atr.ifsc() || command.size() + length > LONGEST_APDU) {
            return ready(T1Block.OTHER_ERROR);
        }
        unconfirmed = null;
        receiveSequence ^= 1;
        command.writeBytes(block.data());
        if (block.hasMore()) {
            return ready(T1Block.NO_ERROR);
        }
        byte[] apdu = command.toByteArray();
        command.reset();
        response = run(apdu);
        responseOffset = 0;
        return nextResponseBlock();
    }

    private byte[] run(byte[] apdu) {
        CommandAPDU parsed;
        try {
            parsed = new CommandAPDU(apdu);
        } catch (IllegalArgumentException wrongLength) {
            return new byte[] {0x67, 0x00};
        }
        return applet.process(parsed).getBytes();
    }

    private T1Block nextResponseBlock() {
        T1Block block = T1Block.information(sendSequence, response, responseOffset, ifsd);
        responseOffset += block.data().length;
        sendSequence ^= 1;
        unconfirmed = block;
        return block;
    }

    private T1Block ready(int error) {
        return T1Block.ready(receiveSequence, error);
    }
}
