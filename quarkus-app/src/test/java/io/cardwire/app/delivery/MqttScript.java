package io.cardwire.app.delivery;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;

/** A broker that answers with literal bytes, so it shares no codec with the program. */
final class MqttScript implements MockPeer.Script {
    static final String ACCEPTED_5 = "2003000000";
    static final String ACCEPTED_3 = "20020000";
    static final String HANG_UP = "";
    static final String NO_ANSWER = "none";

    /** Each packet in hex, without its length. */
    final List<String> packets = new CopyOnWriteArrayList<>();

    private final IntFunction<String> connAck;
    private final String pubAck;

    /**
     * @param connAck for a protocol level, which is 4 for MQTT 3.1.1
     * @param pubAck with ID in place of the packet's id
     */
    MqttScript(IntFunction<String> connAck, String pubAck) {
        this.connAck = connAck;
        this.pubAck = pubAck;
    }

    @Override
    public void play(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        String answer;
        do {
            int type = in.readUnsignedByte();
            byte[] body = in.readNBytes(length(in));
            if (packets.size() < 50) {
                packets.add("%02x".formatted(type) + HexFormat.of().formatHex(body));
            }
            answer = switch (type >> 4) {
                case 1 -> connAck.apply(body[6]);
                case 3 -> pubAck.replace("ID", HexFormat.of().formatHex(body, 2 + body[1], 4 + body[1]));
                case 12 -> "d000";
                default -> HANG_UP;
            };
            if (!answer.equals(NO_ANSWER)) {
                socket.getOutputStream().write(HexFormat.of().parseHex(answer));
            }
        } while (!answer.isEmpty());
    }

    static int length(DataInputStream in) throws IOException {
        int group = in.readUnsignedByte();
        return group < 0x80 ? group : (group & 0x7F) | length(in) << 7;
    }

    List<String> published() {
        return packets.stream().filter(packet -> packet.startsWith("3")).toList();
    }
}
