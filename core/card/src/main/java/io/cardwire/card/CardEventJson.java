package io.cardwire.card;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The JSON form of an event, both ways. Jackson gets the same form through {@code @JsonValue} and {@code @JsonCreator}
 * methods on the model's classes. Those annotations have no arguments, since a compiler warns about each argument
 * where Jackson is absent; and a creator takes an Object, so that Jackson never quotes a value that it cannot bind.
 */
final class CardEventJson {
    /** Always with milliseconds, which {@code Instant.toString} leaves out when they are zero. */
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    /** In a burst many events have the same time, and the formatter is slow. */
    private static volatile Map.Entry<Instant, String> latestTime =
            Map.entry(Instant.EPOCH, TIME.format(Instant.EPOCH));

    private CardEventJson() {}

    private static String spell(Instant time) {
        Map.Entry<Instant, String> spelled = latestTime;
        if (!spelled.getKey().equals(time)) {
            spelled = Map.entry(time, TIME.format(time));
            latestTime = spelled;
        }
        return spelled.getValue();
    }

    static void write(JsonWriter json, CardEvent event) {

        json.text("id", event.id())
                .text("event", event.event())
                .text("time", spell(event.time()))
                .text("reader", event.reader())
                .text("device", event.device())
                .text("cardType", event.cardType())
                .text("cardNumber", event.cardNumber())
                .object("eid", event.eid(), CardEventJson::writeEid)
                .object("wiegand", event.wiegand(), CardEventJson::writeWiegand)
                .text("signature", event.signature())
                .text("chip", event.chip())
                .object("balance", event.balance(), BalanceJson::write)
                .text("photo", event.photo)
                .text("atr", event.atr())
                .text("uid", event.uid())
                .text("header", event.header())
                .text("memory", event.memory())
                .object("holder", event.holder(), (out, holder) -> holder.forEach(out::text));
        if (event.event() == EventType.READ) {
            json.texts("warnings", event.warnings());
        }
        json.object("error", event.error(), CardEventJson::writeError);
    }

    static void writeEid(JsonWriter json, Eid eid) {
        for (EidKey key : eid.values.keySet()) {
            String value = requireNonNull(eid.values.get(key));
            if (key == EidKey.DOCUMENT_TYPE || key == EidKey.SPECIAL_STATUS) {
                json.number(key.toString(), Long.valueOf(value));
            } else if (key == EidKey.MEMBER_OF_FAMILY) {
                json.flag(key.toString(), Boolean.parseBoolean(value));
            } else {
                json.text(key.toString(), value);
            }
        }
    }

    static void writeWiegand(JsonWriter json, Wiegand wiegand) {
        json.number("bits", wiegand.bits())
                .number("code", wiegand.code())
                .number("facility", wiegand.facility())
                .number("card", wiegand.card());
    }

    static void writeError(JsonWriter json, CardError error) {
        json.text("kind", error.kind()).text("message", error.message()).text("code", error.code());
        if (!error.reasons().isEmpty()) {
            json.texts("reasons", error.reasons());
        }
        json.text("cardNumber", error.cardNumber()).text("uid", error.uid());
    }

    /** For a message's body, which may be any object. */
    static CardEvent readWhole(JsonObject json) {
        CardEvent event = read(json);
        // Unknown keys are passed over, so any object, such as one that jq has reshaped, would pass for an empty read.
        if (!json.keys().contains("event") && event.hasSameContent(CardEvent.read())) {
            throw new IllegalArgumentException(
                    "the object is no card event: it has neither the key event nor card data");
        }
        if (json.keys().contains("error") && event.event() != EventType.ERROR) {
            throw new IllegalArgumentException("the object has the key error, so its event must be error");
        }
        if (json.text("id") == null) {
            throw new IllegalArgumentException(
                    "the event has no id, and a made-up one would hide a repeat; keep the key id");
        }
        return event;
    }

    static CardEvent read(JsonObject json) {
        CardEvent.Builder event = start(json)
                .id(json.parsed("id", "a UUID", UUID::fromString))
                .time(json.parsed("time", "an ISO instant", Instant::parse))
                .reader(json.text("reader"))
                .device(json.text("device"))
                .cardType(constant(json, "cardType", CardType.class))
                .cardNumber(json.text("cardNumber"))
                .eid(json.object("eid", CardEventJson::readEid))
                .wiegand(json.object("wiegand", CardEventJson::readWiegand))
                .signature(constant(json, "signature", SignatureStatus.class))
                .chip(constant(json, "chip", ChipStatus.class))
                .balance(json.object("balance", BalanceJson::read))
                .photo(json.parsed("photo", "base64", Base64.getDecoder()::decode))
                .atr(json.text("atr"))
                .uid(json.text("uid"))
                .header(json.text("header"))
                .memory(json.text("memory"))
                .holder(json.object("holder", CardEventJson::readHolder));
        warnings(json, "warnings").forEach(event::warning);
        return event.build();
    }

    private static CardEvent.Builder start(JsonObject json) {
        return switch (requireNonNullElse(constant(json, "event", EventType.class), EventType.READ)) {
            case READ -> CardEvent.read();
            case REMOVED -> CardEvent.removed();
            case ERROR ->
                CardEvent.failed(JsonObject.required("error", json.object("error", CardEventJson::readError)));
        };
    }

    static Eid readEid(JsonObject json) {
        return new Eid(key -> json.text(key.toString()));
    }

    private static Map<String, String> readHolder(JsonObject json) {
        Map<String, String> holder = new LinkedHashMap<>();
        json.keys().forEach(key -> holder.put(key, requireNonNullElse(json.text(key), "")));
        return holder;
    }

    static Wiegand readWiegand(JsonObject json) {
        Wiegand wiegand = new Wiegand(
                JsonObject.required("bits", json.parsed("bits", "a whole number", Integer::valueOf)),
                JsonObject.required("code", json.parsed("code", "a whole number", Long::valueOf)));
        requireAgreement(json, "facility", wiegand.facility());
        requireAgreement(json, "card", wiegand.card());
        return wiegand;
    }

    private static void requireAgreement(JsonObject json, String key, @Nullable Integer partOfCode) {
        Integer stated = json.parsed(key, "a whole number", Integer::valueOf);
        if (stated != null && !stated.equals(partOfCode)) {
            throw new IllegalArgumentException(key + " does not fit code; correct it or leave it out");
        }
    }

    static CardError readError(JsonObject json) {
        return new CardError(
                JsonObject.required("kind", constant(json, "kind", ErrorKind.class)),
                requireNonNullElse(json.text("message"), ""),
                json.text("code"),
                warnings(json, "reasons"),
                json.text("cardNumber"),
                json.text("uid"));
    }

    private static List<Warning> warnings(JsonObject json, String key) {
        return json.array(key, "strings", String.class).stream()
                .map(name -> Keys.parse(Warning.class, "a warning", name))
                .toList();
    }

    private static <E extends Enum<E>> @Nullable E constant(JsonObject json, String key, Class<E> type) {
        String value = json.text(key);
        return value == null ? null : Keys.parse(type, key, value);
    }
}
