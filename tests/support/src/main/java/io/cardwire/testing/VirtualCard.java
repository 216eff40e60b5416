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
import java.util.Arrays;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** A card in one of vsmartcard's readers, reached through a socket file. Closing it takes the card out. */
public record VirtualCard(SocketChannel socket) implements Closeable {
    /** @param commands how many the card answers before it is pulled */
    public static VirtualCard insert(Path reader, ReferenceEid card, int commands) throws IOException {
        return insert(reader, new Chip(card.atr(), card, card::reset), commands);
    }

    /** A storage card on a contactless reader, which answers only for its UID. */
    public static VirtualCard badge(Path reader, String uid) throws IOException {
        Function<CommandAPDU, ResponseAPDU> answers = command ->
                new ResponseAPDU(hex(Arrays.equals(command.getBytes(), hex("FFCA000000")) ? uid + "9000" : "6A81"));
        return insert(
                reader, new Chip("3B8F8001804F0CA000000306030001000000006A", answers, () -> {}), Integer.MAX_VALUE);
    }

    /** @param reset runs whenever the power is switched */
    public record Chip(String atr, Function<CommandAPDU, ResponseAPDU> program, Runnable reset) {}

    static VirtualCard insert(Path reader, Chip card, int commands) throws IOException {
        SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(reader));
        Thread player = new Thread(() -> play(card, commands, socket));
        player.setDaemon(true);
        player.start();
        return new VirtualCard(socket);
    }

    /** Each message is a length of two bytes and a body. One byte asks for the ATR (4), or switches the power. */
    private static void play(Chip card, int commands, SocketChannel socket) {
        try (socket) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(socket));
            for (int left = commands; ; ) {
                byte[] message = in.readNBytes(in.readUnsignedShort());
                if (message.length == 1 && message[0] != 4) {
                    card.reset().run();
                    continue;
                }
                if (message.length > 1 && left-- == 0) {
                    return;
                }
                byte[] reply = message.length == 1
                        ? hex(card.atr())
                        : card.program().apply(new CommandAPDU(message)).getBytes();
                socket.write(ByteBuffer.wrap(seed(reply.length >> 8, reply.length, reply)));
            }
        } catch (IOException e) {
            card.reset().run(); // it was taken out, or pcscd has gone
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
