package io.cardwire.app.web;

import io.cardwire.app.shell.Screen;
import io.cardwire.card.Balance;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.Wiegand;
import io.cardwire.card.json.JsonWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** An event as the page shows it. Masking happens here, so masked data never reaches the browser. */
record EventView(boolean revealed) {
    private static final String MASK = "••••••";

    void write(JsonWriter json, RecentEvents.Entry entry) {
        CardEvent event = entry.event();
        CardError error = event.error();
        List<Advice> advice = new ArrayList<>();
        if (error != null) {
            advice.addAll(Advice.of(error));
            String code = error.code() == null ? "" : " (code " + error.code() + ")";
            json.text("technical", error.kind() + ": " + error.message() + code);
        } else {
            advice.addAll(isAnonymous(event) ? List.of(Advice.ANONYMOUS) : List.of());
            event.warnings().forEach(warning -> advice.add(Advice.of(kindOfCard(event), warning)));
            json.text("summary", shown(summary(event)));
        }
        json.number("number", entry.number())
                .text("time", event.time())
                .text("reader", event.reader())
                .text("tone", advice.isEmpty() ? "good" : advice.get(0).tone())
                .text(
                        "title",
                        advice.isEmpty() ? kindOfCard(event) : advice.get(0).title())
                .objects("advice", advice, (object, one) -> one.write(object))
                .objects(
                        "facts",
                        error == null ? List.copyOf(facts(event).entrySet()) : List.of(),
                        (fact, named) -> fact.text("label", named.getKey()).text("value", named.getValue()));
    }

    private static String kindOfCard(CardEvent read) {
        return switch (Objects.requireNonNullElse(read.cardType(), CardType.OTHER)) {
            case EID -> "eID";
            case SIS -> "SIS card";
            case XEID -> "XeID card";
            case OTHER ->
                read.balance() != null ? "Balance" : read.wiegand() != null || read.uid() != null ? "Badge" : "Card";
        };
    }

    /** A chip that answers, and gives nothing that Cardwire knows. */
    private static boolean isAnonymous(CardEvent read) {
        return read.cardType() == CardType.OTHER
                && (read.atr() != null || read.header() != null)
                && summary(read).isEmpty();
    }

    private static String summary(CardEvent read) {
        Eid eid = read.eid();
        Wiegand wiegand = read.wiegand();
        Balance balance = read.balance();
        if (eid != null && eid.name() != null) {
            return eid.givenNames() == null ? eid.name() : eid.givenNames() + " " + eid.name();
        }
        if (balance != null) {
            return balance.records().stream().map(BalanceRecord::text).collect(Collectors.joining(" · "));
        }
        String number = read.cardNumber() == null ? read.uid() : read.cardNumber();
        return Objects.requireNonNullElse(number, wiegand == null ? "" : "code " + wiegand.code());
    }

    private Map<String, @Nullable Object> facts(CardEvent read) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        all.put("Card number", read.cardNumber());
        all.put("UID", read.uid());
        Eid eid = read.eid();
        if (eid != null) {
            eid.values().forEach((key, value) -> all.put(label(key), value));
        }
        Wiegand wiegand = read.wiegand();
        if (wiegand != null) {
            all.put("Wiegand " + wiegand.bits() + " code", wiegand.code());
            all.put("Facility", wiegand.facility());
            all.put("Card", wiegand.card());
        }
        all.put("ATR", read.atr());
        all.put("Header", read.header());
        all.replaceAll((label, personal) -> personal == null ? null : shown(personal.toString()));
        all.put("Signature", read.signature());
        all.put("Chip", read.chip());
        all.values().removeIf(Objects::isNull);
        return all;
    }

    /** "givenNames" becomes "Given names". */
    private static String label(EidKey key) {
        return StringHelper.capitalize(key.name().replace('_', ' ').toLowerCase(Locale.ROOT));
    }

    private String shown(String personal) {
        return revealed ? Screen.harmless(personal) : MASK;
    }
}
