package io.cardwire.card.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import java.security.GeneralSecurityException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The privacy options: {@code omit} and {@code pseudonymSecret}. */
final class Redaction {
    private static final String ALGORITHM = "HmacSHA256";

    private final Set<EidKey> omitted = EnumSet.noneOf(EidKey.class);
    private final @Nullable SecretKeySpec key;

    Redaction(Set<EidKey> omit, @Nullable String secret) {
        if (secret != null && secret.isBlank()) {
            throw new IllegalArgumentException("Option pseudonymSecret is empty; give it a long random text");
        }
        key = secret == null ? null : new SecretKeySpec(secret.getBytes(UTF_8), ALGORITHM);
        omitted.addAll(omit);
        if (omit.contains(EidKey.BIRTH_DATE)) {
            omitted.add(EidKey.BIRTH_DATE_TEXT);
        }
    }

    CardEvent apply(CardEvent event) {
        if (key == null && omitted.isEmpty()) {
            return event;
        }
        // Raw memory can hold any of the hidden values: a SIS card's has the name and the national number.
        CardEvent.Builder redacted = event.toBuilder().memory(null);
        Eid eid = event.eid();
        return redacted.eid(eid == null ? null : redact(eid)).build();
    }

    private Eid redact(Eid eid) {
        Map<EidKey, String> values = new EnumMap<>(eid.values());
        String number = eid.nationalNumber();
        if (key != null && number != null) {
            values.remove(EidKey.NATIONAL_NUMBER);
            values.put(EidKey.PSEUDONYM, pseudonym(key, number));
        }
        values.keySet().removeAll(omitted);
        return Eid.of(values);
    }

    private static String pseudonym(SecretKeySpec key, String number) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return HexFormat.of().formatHex(mac.doFinal(number.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + ALGORITHM, e);
        }
    }
}
