package io.cardwire.testing;

import static io.cardwire.testing.FuzzInput.hex;
import static io.cardwire.testing.FuzzInput.seed;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import javax.smartcardio.CommandAPDU;

/** A card in one of vsmartcard's readers, reached through a socket file. Closing it takes the card out. */
public record VirtualCard(SocketChannel socket) implements Closeable {
    /** @param commands how many the card answers before it is pulled */
    public static VirtualCard insert(Path reader, ReferenceEid card, int commands) throws IOException {
        SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(reader));
        Thread player = new Thread(() -> play(card, commands, socket));
        player.setDaemon(true);
        player.start();
        return new VirtualCard(socket);
    }

    /** Each message is a length of two bytes and a body. One byte asks for the ATR (4), or switches the power. */
    private static void play(ReferenceEid card, int commands, SocketChannel socket) {
        try (socket) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(socket));
            for (int left = commands; ; ) {
                byte[] message = in.readNBytes(in.readUnsignedShort());
                if (message.length == 1 && message[0] != 4) {
                    card.reset();
                    continue;
                }
                if (message.length > 1 && left-- == 0) {
                    return;
                }
                byte[] reply = message.length == 1
                        ? hex(card.atr())
                        : card.apply(new CommandAPDU(message)).getBytes();
                socket.write(ByteBuffer.wrap(seed(reply.length >> 8, reply.length, reply)));
            }
        } catch (IOException e) {
            card.reset(); // it was taken out, or pcscd has gone
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
