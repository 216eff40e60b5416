package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The trusted authorities and the client's certificate and key, as PEM. By default Java's authorities are trusted. */
final class TlsSettings {
    static final String CA_FILE = "ca-file";
    static final String CERT_FILE = "cert-file";
    static final String KEY_FILE = "key-file";

    final @Nullable String authorities;
    final @Nullable String chain;
    final @Nullable String key;

    TlsSettings(TargetSettings settings) {
        authorities = settings.file(CA_FILE);
        chain = settings.file(CERT_FILE);
        key = settings.file(KEY_FILE);
        if ((chain == null) != (key == null)) {
            throw TargetSettings.wrong(CERT_FILE, "and " + KEY_FILE + " go together");
        }
    }

    /** Fails if a file does not hold what it should. */
    SSLContext context() {
        SslContextBuilder builder = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
        try {
            if (authorities != null) {
                builder.trustManager(stream(authorities));
            }
        } catch (IllegalArgumentException e) {
            throw TargetSettings.wrong(CA_FILE, "must hold certificates in PEM form");
        }
        try {
            if (chain != null && key != null) {
                builder.keyManager(stream(chain), stream(key));
            }
            return ((JdkSslContext) builder.build()).context();
        } catch (IllegalArgumentException | SSLException e) {
            throw TargetSettings.wrong(
                    CERT_FILE,
                    "must hold a certificate in PEM form, and " + KEY_FILE
                            + " its RSA or EC key as unencrypted PKCS #8; 'openssl pkey -in KEY' writes that");
        }
    }

    /** Netty would pass over a block whose lines are indented or end in a space. */
    private static InputStream stream(String pem) {
        return new ByteArrayInputStream(pem.replaceAll("(?m)^\\h+|\\h+$", "").getBytes(UTF_8));
    }
}
