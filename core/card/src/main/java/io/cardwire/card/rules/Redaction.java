package io.cardwire.card.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.codec.SisMemory;
import io.cardwire.device.Options;
import io.cardwire.device.Secrets;
import java.security.GeneralSecurityException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The privacy options: {@code keep}, {@code omit} and {@code pseudonymSecret}. */
public final class Redaction {
    private static final Logger LOG = LoggerFactory.getLogger(Redaction.class);
    private static final String ALGORITHM = "HmacSHA256";
    private static final String CARD_NUMBER = "cardNumber";
    private static final String WIEGAND = "wiegand";
    private static final String UID = "uid";
    private static final String BALANCE = "balance";
    private static final List<String> VALUES = Stream.concat(
                    Stream.of(EidKey.values()).map(EidKey::toString), Stream.of(CARD_NUMBER, WIEGAND, UID, BALANCE))
            .toList();

    /** Of a whole card, these, most of them a foreigner's status, leave only when {@code keep} asks for them. */
    private static final List<EidKey> SENSITIVE = Stream.concat(
                    Stream.of(EidKey.NATIONAL_NUMBER, EidKey.SPECIAL_STATUS),
                    EnumSet.range(EidKey.SPECIAL_ORGANIZATION, EidKey.CARD_EU_START_DATE).stream())
            .toList();

    /** Omitting a value is of no use while another that holds it stays. */
    private static final Map<String, List<String>> HELD_BY =
            Map.of("birthDate", List.of("birthDateText", "nationalNumber"), CARD_NUMBER, List.of(WIEGAND));

    private final Set<String> hidden = new HashSet<>();
    private final @Nullable SecretKeySpec key;
    private final boolean hidesMemory;

    /** @throws IllegalArgumentException if an option is wrong */
    public Redaction(CardOptions options, Supply supply) {
        String secret = options.getPseudonymSecret();
        if (secret != null && secret.isBlank()) {
            throw new IllegalArgumentException("Option pseudonymSecret is empty; give it a long random text");
        }
        key = secret == null
                ? null
                : new SecretKeySpec(Secrets.check("pseudonymSecret", secret).getBytes(UTF_8), ALGORITHM);
        String keep = options.getKeep();
        if (keep != null && !keep.strip().equalsIgnoreCase("all")) {
            hidden.addAll(VALUES);
            hidden.remove(EidKey.PSEUDONYM.toString()); // an option of its own asks for it
            values("keep", keep).forEach(hidden::remove);
        }
        Stream.concat(values("omit", options.inheritedOmit), values("omit", options.getOmit()))
                .forEach(value -> {
                    hidden.add(value);
                    hidden.addAll(HELD_BY.getOrDefault(value, List.of()));
                });
        hidesMemory = key != null || !hidden.isEmpty();
        if (keep == null && supply.traits().contains(Supply.Trait.WHOLE_CARD)) {
            SENSITIVE.forEach(sensitive -> hidden.add(sensitive.toString()));
        }
    }

    private static Stream<String> values(String option, @Nullable String list) {
        return Choices.words(list).stream().map(word -> Options.choice(option, word, VALUES));
    }

    /** Whether the user has hidden something, and with that all raw memory, which could hold it. */
    public boolean hidesMemory() {
        return hidesMemory;
    }

    CardEvent.Builder apply(CardEvent.Builder event) {
        CardError error = event.error();
        if (error != null && !hidden.isEmpty()) {
            return CardRules.refused(
                    event, error.naming(kept(CARD_NUMBER, error.cardNumber()), kept(UID, error.uid())));
        }
        if (error != null || (key == null && hidden.isEmpty())) {
            return event;
        }
        Eid eid = event.eid();
        return event.cardNumber(kept(CARD_NUMBER, event.cardNumber()))
                .wiegand(kept(WIEGAND, event.wiegand()))
                .uid(kept(UID, event.uid()))
                .balance(kept(BALANCE, event.balance()))
                .memory(redact(event.memory()))
                .eid(eid == null ? null : redact(eid));
    }

    private <T> @Nullable T kept(String name, @Nullable T value) {
        return hidden.contains(name) ? null : value;
    }

    private @Nullable String redact(@Nullable String memory) {
        if (memory == null || hidesMemory) {
            return null;
        }
        if (SisMemory.isMarked(HexFormat.of().parseHex(memory))) {
            LOG.warn("A SIS card's memory is left out, as it holds the national number; keep=all lets it through");
            return null;
        }
        return memory;
    }

    private Eid redact(Eid eid) {
        Map<EidKey, String> values = new EnumMap<>(eid.values());
        String number = eid.nationalNumber();
        if (key != null && number != null) {
            values.remove(EidKey.NATIONAL_NUMBER);
            values.put(EidKey.PSEUDONYM, pseudonym(key, number));
        }
        values.keySet().removeIf(name -> hidden.contains(name.toString()));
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
