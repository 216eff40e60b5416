package io.cardwire.app.delivery;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.common.message.ApiVersionsResponseData;
import org.apache.kafka.common.message.MetadataResponseData;
import org.apache.kafka.common.message.SaslAuthenticateResponseData;
import org.apache.kafka.common.message.SaslHandshakeResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ApiMessage;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.ApiVersionsResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.RequestUtils;
import org.apache.kafka.common.requests.ResponseHeader;

/** A Kafka broker that turns down every password, and lets nobody write to the topic {@code reads}. */
final class KafkaScript implements MockPeer.Script {
    @Override
    public void play(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        while (!socket.isClosed()) {
            RequestHeader request = RequestHeader.parse(ByteBuffer.wrap(in.readNBytes(in.readInt())));
            ResponseHeader header = request.toResponseHeader();
            ByteBuffer answer = RequestUtils.serialize(
                    header.data(), header.headerVersion(), answer(request.apiKey(), socket), request.apiVersion());
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(Integer.BYTES + answer.remaining())
                            .putInt(answer.remaining())
                            .put(answer)
                            .array());
        }
    }

    private static ApiMessage answer(ApiKeys question, Socket socket) throws IOException {
        return switch (question) {
            case API_VERSIONS -> {
                ApiVersionsResponseData versions = new ApiVersionsResponseData();
                for (ApiKeys key : List.of(
                        ApiKeys.API_VERSIONS, ApiKeys.METADATA, ApiKeys.SASL_HANDSHAKE, ApiKeys.SASL_AUTHENTICATE)) {
                    versions.apiKeys().add(ApiVersionsResponse.toApiVersion(key));
                }
                yield versions;
            }
            case SASL_HANDSHAKE -> new SaslHandshakeResponseData().setMechanisms(List.of("PLAIN"));
            case SASL_AUTHENTICATE ->
                new SaslAuthenticateResponseData().setErrorCode(Errors.SASL_AUTHENTICATION_FAILED.code());
            case METADATA -> {
                MetadataResponseData cluster = new MetadataResponseData();
                cluster.brokers()
                        .add(new MetadataResponseData.MetadataResponseBroker()
                                .setHost("127.0.0.1")
                                .setPort(socket.getLocalPort()));
                cluster.topics()
                        .add(new MetadataResponseData.MetadataResponseTopic()
                                .setName("reads")
                                .setErrorCode(Errors.TOPIC_AUTHORIZATION_FAILED.code()));
                yield cluster;
            }
            default -> throw new IOException("unexpected " + question);
        };
    }
}
