package io.cardwire.app.delivery;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.core5.ssl.SSLContextBuilder;
import org.jspecify.annotations.Nullable;

/** The trusted authorities and the client's certificate and key, as PEM. By default Java's authorities are trusted. */
final class TlsSettings {
    static final String CA_FILE = "ca-file";
    static final String CERT_FILE = "cert-file";
    static final String KEY_FILE = "key-file";

    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----");
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");

    final @Nullable String authorities;
    final @Nullable String chain;
    final @Nullable String key;

    private TlsSettings(@Nullable String authorities, @Nullable String chain, @Nullable String key) {
        this.authorities = authorities;
        this.chain = chain;
        this.key = key;
    }

    /** Reads the files and checks that they hold what they should. */
    static TlsSettings of(TargetSettings settings) {
        TlsSettings tls = new TlsSettings(settings.file(CA_FILE), settings.file(CERT_FILE), settings.file(KEY_FILE));
        if ((tls.chain == null) != (tls.key == null)) {
            throw TargetSettings.wrong(CERT_FILE, "and " + KEY_FILE + " go together");
        }
        if (tls.authorities != null) {
            certificates(tls.authorities, CA_FILE);
        }
        if (tls.chain != null && tls.key != null) {
            privateKey(tls.key, certificates(tls.chain, CERT_FILE).get(0));
        }
        return tls;
    }

    SSLContext context() {
        try {
            SSLContextBuilder context = SSLContextBuilder.create();
            if (authorities != null) {
                KeyStore store = emptyStore();
                for (Certificate authority : certificates(authorities, CA_FILE)) {
                    store.setCertificateEntry("authority-" + store.size(), authority);
                }
                context.loadTrustMaterial(store, null);
            }
            if (chain != null && key != null) {
                Certificate[] certificates = certificates(chain, CERT_FILE).toArray(Certificate[]::new);
                char[] unprotected = {}; // the store never leaves memory
                KeyStore store = emptyStore();
                store.setKeyEntry("client", privateKey(key, certificates[0]), unprotected, certificates);
                context.loadKeyMaterial(store, unprotected);
            }
            return context.build();
        } catch (GeneralSecurityException | IOException e) {
            throw new WrongTargetException("the TLS files cannot be used: " + e.getMessage());
        }
    }

    /** Java's own check turns down every host name with an underscore, so this is Apache HttpClient's. */
    static void verifyHost(String host, SSLSession session) throws SSLException {
        new DefaultHostnameVerifier().verify(host, (X509Certificate) session.getPeerCertificates()[0]);
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static List<Certificate> certificates(String pem, String setting) {
        List<Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            Matcher block = CERTIFICATE.matcher(pem);
            while (block.find()) {
                certificates.add(factory.generateCertificate(new ByteArrayInputStream(content(block))));
            }
        } catch (CertificateException | IllegalArgumentException e) {
            throw TargetSettings.wrong(setting, "holds a damaged certificate");
        }
        if (certificates.isEmpty()) {
            throw TargetSettings.wrong(setting, "holds no certificate in PEM form");
        }
        return certificates;
    }

    private static PrivateKey privateKey(String pem, Certificate certificate) {
        Matcher block = KEY.matcher(pem);
        if (!block.find()) {
            throw TargetSettings.wrong(KEY_FILE, "holds no unencrypted PKCS #8 key; 'openssl pkey -in KEY' writes one");
        }
        String algorithm = certificate.getPublicKey().getAlgorithm();
        try {
            return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(content(block)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw TargetSettings.wrong(KEY_FILE, "holds no " + algorithm + " key, which the certificate needs");
        }
    }

    private static byte[] content(Matcher block) {
        return Base64.getMimeDecoder().decode(block.group(1));
    }
}
