package io.cardwire.app.web;

import io.cardwire.app.shell.Screen;
import io.cardwire.card.Balance;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.Wiegand;
import io.cardwire.card.json.JsonWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An event as the page shows it. Masking happens here, so masked data never reaches the browser. */
record EventView(boolean revealed) {
    private static final String MASK = "••••••";

    void write(JsonWriter json, RecentEvents.Entry entry) {
        CardEvent event = entry.event();
        json.number("number", entry.number()).text("time", event.time()).text("reader", event.reader());
        CardError error = event.error();
        if (error != null) {
            List<Advice> advice = Advice.of(error);
            String code = error.code() == null ? "" : " (code " + error.code() + ")";
            json.text("tone", "bad")
                    .text("title", advice.get(0).title())
                    .objects("advice", advice, (object, one) -> one.write(object))
                    .text("technical", error.kind() + ": " + error.message() + code)
                    .texts("facts", List.of());
            return;
        }
        boolean anonymous = isAnonymous(event);
        String title = anonymous ? Advice.ANONYMOUS.title() : EventLabels.kindOfCard(event);
        List<Advice> advice = new ArrayList<>(anonymous ? List.of(Advice.ANONYMOUS) : List.of());
        event.warnings().forEach(warning -> advice.add(Advice.of(title, warning)));
        json.text("tone", advice.isEmpty() ? "good" : "doubtful")
                .text("title", title)
                .objects("advice", advice, (object, one) -> one.write(object))
                .text("summary", shown(summary(event)))
                .objects(
                        "facts",
                        List.copyOf(facts(event).entrySet()),
                        (fact, named) -> fact.text("label", named.getKey()).text("value", named.getValue()));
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
            return texts(balance);
        }
        String number = read.cardNumber() == null ? read.uid() : read.cardNumber();
        return Objects.requireNonNullElse(number, wiegand == null ? "" : "code " + wiegand.code());
    }

    private static String texts(Balance balance) {
        return balance.records().stream().map(BalanceRecord::text).collect(Collectors.joining(" · "));
    }

    private Map<String, String> facts(CardEvent read) {
        Map<String, @Nullable Object> personal = new LinkedHashMap<>();
        personal.put("Card number", read.cardNumber());
        personal.put("UID", read.uid());
        Eid eid = read.eid();
        if (eid != null) {
            eid.values().forEach((key, value) -> personal.put(EventLabels.label(key), value));
        }
        Wiegand wiegand = read.wiegand();
        if (wiegand != null) {
            personal.put("Wiegand " + wiegand.bits() + " code", wiegand.code());
            personal.put("Facility", wiegand.facility());
            personal.put("Card", wiegand.card());
        }
        personal.put("ATR", read.atr());
        personal.put("Header", read.header());

        Map<String, String> facts = new LinkedHashMap<>();
        personal.forEach((label, value) -> {
            if (value != null) {
                facts.put(label, shown(value.toString()));
            }
        });
        if (read.signature() != null) {
            facts.put("Signature", read.signature().toString());
        }
        if (read.chip() != null) {
            facts.put("Chip", read.chip().toString());
        }
        return facts;
    }

    private String shown(String personal) {
        return revealed ? Screen.harmless(personal) : MASK;
    }
}
