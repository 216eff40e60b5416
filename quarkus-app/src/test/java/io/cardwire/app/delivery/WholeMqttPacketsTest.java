package io.cardwire.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class WholeMqttPacketsTest {
    @Test
    void aBrokersPacketsDecodeWhereverTheyAreSplit() {
        String longReceipt = "408801" + "0003" + "00" + "8301" + "1f0080" + "61".repeat(128);
        byte[] bytes = HexFormat.of().parseHex("2003000000" + "40020001" + "4003000210" + longReceipt + "d000");

        for (int split = 1; split < bytes.length; split++) {
            EmbeddedChannel channel =
                    new EmbeddedChannel(new WholeMqttPackets(), new MqttDecoder(), MqttEncoder.INSTANCE);
            channel.writeOutbound(MqttMessageBuilders.connect()
                    .protocolVersion(MqttVersion.MQTT_5)
                    .clientId("box")
                    .build());
            channel.writeInbound(Unpooled.copiedBuffer(bytes, 0, split));
            channel.writeInbound(Unpooled.copiedBuffer(bytes, split, bytes.length - split));

            assertThat(channel.inboundMessages().stream().map(MqttMessage.class::cast))
                    .as("split at %d", split)
                    .allMatch(packet -> packet.decoderResult().isSuccess())
                    .extracting(packet -> packet.fixedHeader().messageType())
                    .containsExactly(
                            MqttMessageType.CONNACK,
                            MqttMessageType.PUBACK,
                            MqttMessageType.PUBACK,
                            MqttMessageType.PUBACK,
                            MqttMessageType.PINGRESP);
            channel.finishAndReleaseAll();
        }
    }
}
