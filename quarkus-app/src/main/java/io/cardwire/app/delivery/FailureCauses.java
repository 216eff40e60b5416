package io.cardwire.app.delivery;

import io.cardwire.app.shell.Messages;
import io.cardwire.outbox.spi.DeliveryException;
import java.io.EOFException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.hc.core5.http.ConnectionClosedException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedSaslMechanismException;

/** Names why an attempt failed. A library's own text may quote a URL or the peer's answer, so it is not passed on. */
final class FailureCauses {

    static final String CLOSED = "the connection was closed";
    static final String BAD_LOGIN = "not authorized; check the user name and password";

    private static final String NO_ANSWER = "no answer in time";
    private static final String EXPIRED = "its certificate has expired or is not yet valid; check this box's clock";
    private static final String UNTRUSTED =
            "its certificate is not trusted; see " + TargetSettings.PREFIX + TlsSettings.CA_FILE;
    private static final String KAFKA_SILENT =
            NO_ANSWER + "; the broker is down, lacks the topic or enough replicas, or expects TLS or a password";
    private static final String KAFKA_OTHER_HOST =
            "its certificate is unfit, or is not for this host name; kafkas takes no host name with an underscore";

    /** In order of precedence: the first type that occurs among a failure's causes gives the text. */
    private static final List<Map.Entry<Class<? extends Throwable>, String>> KNOWN = List.of(
            Map.entry(java.util.concurrent.TimeoutException.class, NO_ANSWER),
            Map.entry(ClosedChannelException.class, CLOSED),
            Map.entry(NoHttpResponseException.class, CLOSED),
            Map.entry(ConnectionClosedException.class, CLOSED),
            Map.entry(SaslAuthenticationException.class, BAD_LOGIN),
            Map.entry(UnsupportedSaslMechanismException.class, "it needs another saslMechanism"),
            Map.entry(AuthorizationException.class, "not authorized to write to the topic"),
            Map.entry(InvalidTimestampException.class, "it does not accept the record's time; check this box's clock"),
            Map.entry(TimeoutException.class, KAFKA_SILENT),
            Map.entry(CertificateExpiredException.class, EXPIRED),
            Map.entry(CertificateNotYetValidException.class, EXPIRED),
            Map.entry(CertPathBuilderException.class, UNTRUSTED),
            Map.entry(CertPathValidatorException.class, UNTRUSTED),
            Map.entry(SSLPeerUnverifiedException.class, "its certificate is not for this host name"),
            Map.entry(CertificateException.class, KAFKA_OTHER_HOST),
            Map.entry(ConfigException.class, "unknown host, or a wrong setting for Kafka"),
            Map.entry(UnknownHostException.class, "unknown host"),
            Map.entry(InterruptedIOException.class, NO_ANSWER),
            Map.entry(NoRouteToHostException.class, "no route to the host"),
            Map.entry(ConnectException.class, "connection refused"),
            Map.entry(EOFException.class, CLOSED),
            Map.entry(SocketException.class, "the connection was lost, or the network is down"),
            Map.entry(
                    SSLException.class,
                    "TLS failed; check that this port speaks it, and accepts this box's certificate"));

    private FailureCauses() {}

    static DeliveryException of(Throwable failure) {
        List<Throwable> chain = Messages.chain(failure);
        for (Throwable link : chain) {
            if (link instanceof DeliveryException named) {
                return named;
            }
            if (link instanceof WrongTargetException) {
                return DeliveryException.retry(Messages.of(link));
            }
        }
        String refusal = RefusalPolicy.reason(failure);
        String cause = KNOWN.stream()
                .filter(known -> chain.stream().anyMatch(known.getKey()::isInstance))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("failed with " + chain.get(chain.size() - 1).getClass().getSimpleName());
        return refusal == null ? DeliveryException.retry(cause) : DeliveryException.refused(refusal);
    }
}
