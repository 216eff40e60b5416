package io.cardwire.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A key with a self-signed certificate for {@code site_broker} and {@code ::1}, and not for 127.0.0.1. */
record ServerIdentity(SSLContext tls, Path certificate) {
    /** In DER, because keytool takes no name with an underscore. */
    private static final String NAMES = "301f820b736974655f62726f6b6572871000000000000000000000000000000001";

    private static final String PASSWORD = "made-up";

    static ServerIdentity create(Path folder) throws Exception {
        Path store = folder.resolve("server.p12");
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        words.addAll(List.of(("-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -alias key -startdate -1d"
                        + " -dname CN=sample -ext 2.5.29.17=" + NAMES + " -storepass " + PASSWORD)
                .split(" ")));
        assertThat(new ProcessBuilder(words).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        String pem = "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(Base64.getMimeEncoder()
                        .encodeToString(keys.getCertificate("key").getEncoded()));
        return new ServerIdentity(tls, Files.writeString(folder.resolve("server.crt"), pem));
    }

    String trusted() {
        return "ca-file=" + certificate;
    }
}
