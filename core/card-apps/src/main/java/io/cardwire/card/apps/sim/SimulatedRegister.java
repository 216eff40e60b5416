package io.cardwire.card.apps.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.card.apps.eid.CardFiles;
import io.cardwire.card.apps.eid.Digests;
import io.cardwire.card.apps.eid.EidFields;
import io.cardwire.card.apps.eid.EidFile;
import io.cardwire.card.apps.eid.Tlv;
import io.cardwire.device.Bytes;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Issues simulated eIDs as the national register does, under the root of {@code builtin:simulator}. */
final class SimulatedRegister {
    private static final String CERTIFICATE = """
            MIIBgjCCAQegAwIBAgIBATAKBggqhkjOPQQDAzAdMRswGQYDVQQDDBJDYXJkd2lyZSBzaW11bGF0b3IwIBcNMDAwMTAxMDAwMDAw
            WhgPOTk5OTEyMzEyMzU5NTlaMDgxCzAJBgNVBAYTAkJFMRswGQYDVQQKDBJDYXJkd2lyZSBzaW11bGF0b3IxDDAKBgNVBAMMA1JS
            TjB2MBAGByqGSM49AgEGBSuBBAAiA2IABMOBL9a4ulhZj0yIYoS1k6mApsIPWR+eKZmlEWXEFLudY6BbWArT0fWUygFIjCjMUH76
            sfgsIficynWfZxVQX1RhGbnziyTjM9x+55foVTKBk3hLFW1LmPf5Xaks+ziOdTAKBggqhkjOPQQDAwNpADBmAjEA9xaJkfC+/WZu
            ICPz9xBY4y7L8QqerymGPZJNQPTjx4+W7jkk3cFCHmFPJgUuLvmXAjEAuFIPArZNY4Y2V1VPb8du1TJ0Jeglc7S3gnPLfHcIR+gq
            3jpWZA+zPwzEy6G4fXTj
            """;

    /** No secret: it is the same everywhere, so that one process can read the cards that another simulates. */
    private static final String SIGNING_KEY = """
            MIG2AgEAMBAGByqGSM49AgEGBSuBBAAiBIGeMIGbAgEBBDAYYnsrZ0i2kV0KgPPXF0qkj2Pxydp/AM9G3Yae/HwBt9hcL8ymuU5B
            pRw1vjUkrfmhZANiAATDgS/WuLpYWY9MiGKEtZOpgKbCD1kfnimZpRFlxBS7nWOgW1gK09H1lMoBSIwozFB++rH4LCH4nMp1n2cV
            UF9UYRm584sk4zPcfueX6FUygZN4SxVtS5j3+V2pLPs4jnU=
            """;

    private SimulatedRegister() {}

    /** A card with applet 1.8, and a chip key of its own. */
    static EidApplet issue(CardEvent card) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp384r1"));
        KeyPair chip = generator.generateKeyPair();
        byte[] basicKey = chip.getPublic().getEncoded();

        Map<String, byte[]> files = new HashMap<>(EidSampleFiles.of(card));
        ByteArrayOutputStream identity = new ByteArrayOutputStream();
        identity.writeBytes(requireNonNull(files.get(EidFile.IDENTITY.path())));
        Tlv.write(identity, EidFields.BASIC_KEY_HASH, Digests.of("SHA-384", basicKey));
        byte[] signature = sign(identity.toByteArray());
        byte[] address = CardFiles.withoutTrailingZeros(requireNonNull(files.get(EidFile.ADDRESS.path())));

        files.put(EidFile.IDENTITY.path(), identity.toByteArray());
        files.put(EidFile.IDENTITY_SIGNATURE.path(), signature);
        files.put(EidFile.ADDRESS_SIGNATURE.path(), sign(Bytes.join(address, signature)));
        files.put(EidFile.BASIC_KEY.path(), basicKey);
        files.put(EidFile.REGISTER_CERTIFICATE.path(), Base64.getMimeDecoder().decode(CERTIFICATE));
        Stream.of(Warning.REVOCATION_UNKNOWN, Warning.REVOKED)
                .filter(card.warnings()::contains)
                .forEach(check -> files.put(
                        EidFile.AUTHENTICATION_CERTIFICATE.path(),
                        check.toString().getBytes(US_ASCII)));
        return new EidApplet(files, chip.getPrivate());
    }

    private static byte[] sign(byte[] bytes) throws GeneralSecurityException {
        PKCS8EncodedKeySpec key =
                new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(SIGNING_KEY));
        Signature signer = Signature.getInstance("SHA384withECDSA");
        signer.initSign(KeyFactory.getInstance("EC").generatePrivate(key));
        signer.update(bytes);
        return signer.sign();
    }
}
