package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.dataformat.Bdx118DataFormat;
import io.cardwire.benchmarks.SweepCase.Item;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.eid.EidField;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.jspecify.annotations.Nullable;

/** Made-up input for the sweep, each item with the test of its result. */
final class SweepItems {
    static final String SECRET = "made-up-for-the-benchmark";
    static final String PRIVATE_FIELDS = "cardNumber,nationalNumber,name,street,cardNumber";

    private static final int STAFF = 10_000;
    private static final Set<String> STAMPS = Set.of("id", "time", "reader", "device");
    private static final List<EidField> PERSON =
            List.of(EidField.CARD_NUMBER, EidField.NAME, EidField.GIVEN_NAMES, EidField.STREET);
    private static final Bdx118DataFormat PRIVATE_LAYOUT =
            new Bdx118DataFormat(Bdx118Layout.safe().with("fields", PRIVATE_FIELDS));
    private static final Exchange EXCHANGE = new DefaultExchange(new DefaultCamelContext());

    private SweepItems() {}

    /** A reader's bytes give its event. */
    static Function<SplittableRandom, Item> reads(Sender sender) {
        return sent(sender).andThen(card -> new Item(card.bytes(), sameAs(card.read())));
    }

    /** An event's JSON gives a reader's bytes. */
    static Function<SplittableRandom, Item> writes(Sender sender) {
        return sent(sender).andThen(card -> item(card.read().toJson(), sameLines(new String(card.bytes(), UTF_8))));
    }

    static Function<SplittableRandom, Item> visitors(Sender sender) {
        return sent(sender).andThen(card -> {
            Eid eid = eid(card.read());
            String cells = String.join(
                    ",", eid.name(), eid.givenNames(), String.valueOf(eid.birthDate()), eid.street(), eid.zip());
            return new Item(card.bytes(), row -> row.replace("\"", "").contains(cells));
        });
    }

    static Item text(SplittableRandom random) {
        String words = Stream.generate(() -> eid(person(random)).street())
                .limit(random.nextInt(1, 10))
                .collect(Collectors.joining(" "));
        return item(words, sameLines(words));
    }

    /** The street is left out, and the national number becomes its HMAC. */
    static Item pseudonymous(SplittableRandom random) {
        int born = random.nextInt(40, 100) * 10_000 + random.nextInt(1, 13) * 100 + random.nextInt(1, 29);
        long digits = born * 1000L + random.nextInt(1, 998);
        String number = Long.toString(100 * digits + 97 - digits % 97);
        CardEvent card = new MadeUpCards(random).eid(List.of(EidField.CARD_NUMBER, EidField.NAME, EidField.STREET));
        try {
            ByteArrayOutputStream frames = new ByteArrayOutputStream();
            PRIVATE_LAYOUT.marshal(EXCHANGE, with(card, EidKey.NATIONAL_NUMBER, number), frames);
            Mac hmac = Mac.getInstance("HmacSHA256");
            hmac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), hmac.getAlgorithm()));
            String pseudonym = HexFormat.of().formatHex(hmac.doFinal(number.getBytes(UTF_8)));
            CardEvent expected = with(with(card, EidKey.STREET, null), EidKey.PSEUDONYM, pseudonym);
            return new Item(frames.toByteArray(), sameAs(expected));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The list that admits the cards of {@link #holder} and {@link #pulse}. */
    static String staff() {
        return IntStream.range(0, STAFF)
                .mapToObj(serial -> staffName(serial) + ";" + Cards.number(serial) + ";31/12/2099;ma-zo\n")
                .collect(Collectors.joining("", "name;cardNumber;until;days\n", ""));
    }

    private static String staffName(int serial) {
        return requireNonNull(eid(person(new SplittableRandom(serial))).name());
    }

    static Item holder(SplittableRandom random) {
        int serial = random.nextInt(STAFF);
        CardEvent.Builder expected = CardEvent.read().cardType(CardType.EID).cardNumber(Cards.number(serial));
        return new Item(
                Cards.line(serial),
                sameAs(expected.holder(Map.of("name", staffName(serial))).build()));
    }

    static Item pulse(SplittableRandom random) {
        return new Item(Cards.line(random.nextInt(STAFF)), "ONOFF"::equals);
    }

    static Item enrolled(SplittableRandom random) {
        CardEvent card = person(random);
        String row = eid(card).name() + "," + card.cardNumber();
        // A Wiegand 26 code is the seven digits between the dashes.
        String code =
                Long.toString(Long.parseLong(requireNonNull(card.cardNumber()).substring(3, 10)));
        return item(row, printed -> printed.replace("-", "").startsWith(row + "," + code + ","));
    }

    /** The JSON of a whole eID, for a simulator to sign. */
    static Item chip(SplittableRandom random) {
        CardEvent person = person(random);
        CardEvent card = SampleCards.wholeEids().get(0).toBuilder()
                .cardNumber(person.cardNumber())
                .build();
        card = with(
                with(card, EidKey.NAME, eid(person).name()),
                EidKey.STREET,
                eid(person).street());
        return item(card.toJson(), verified(card));
    }

    /** Any of the cards that pcsc:sim presents by itself. */
    static Item sample(SplittableRandom unused) {
        return item(
                "read",
                json -> SampleCards.wholeEids().stream()
                        .anyMatch(card -> verified(card).test(json)));
    }

    static Item balanceRead(SplittableRandom random) {
        Amount amount = new Amount(random);
        return item(amount.response(), amount::isIn);
    }

    static Item balanceWritten(SplittableRandom random) {
        Amount amount = new Amount(random);
        return item(amount.json(), sameLines(amount.response()));
    }

    static Item balanceBothWays(SplittableRandom random) {
        Amount amount = new Amount(random);
        return item(amount.json(), amount::isIn);
    }

    private record Amount(int cents) {
        Amount(SplittableRandom random) {
            this(random.nextInt(100, 1_000_000));
        }

        String json() {
            return "{\"balance\":{\"records\":[{\"format\":\"signedNumber\",\"value\":" + text() + "}]}}";
        }

        String response() {
            byte[] value = ByteBuffer.allocate(Integer.BYTES).putInt(cents).array();
            return "00 08 00 03 00 00 "
                    + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(value) + " 90 00";
        }

        boolean isIn(String event) {
            return event.contains("\"text\":\"" + text() + "\"");
        }

        private String text() {
            return BigDecimal.valueOf(cents, 2).toPlainString();
        }
    }

    private static Item item(String line, Predicate<String> isRight) {
        return new Item((line + "\n").getBytes(UTF_8), isRight);
    }

    private static Function<SplittableRandom, Sender.Sent> sent(Sender sender) {
        return sender.cards().compose(MadeUpCards::new);
    }

    private static CardEvent person(SplittableRandom random) {
        return new MadeUpCards(random).eid(PERSON);
    }

    private static Eid eid(CardEvent card) {
        return requireNonNull(card.eid());
    }

    private static CardEvent with(CardEvent card, EidKey key, @Nullable String value) {
        return card.toBuilder().eid(eid(card).with(key, value)).build();
    }

    private static Predicate<String> sameAs(CardEvent expected) {
        Map<String, Object> content = content(expected);
        return json -> content.equals(content(CardEvent.fromJson(json)));
    }

    private static Map<String, Object> content(CardEvent event) {
        Map<String, Object> values = new HashMap<>(event.toMap());
        values.keySet().removeAll(STAMPS);
        return values;
    }

    private static Predicate<String> verified(CardEvent card) {
        return json -> {
            CardEvent read = CardEvent.fromJson(json);
            return read.signature() == SignatureStatus.VALID
                    && Objects.equals(read.cardNumber(), card.cardNumber())
                    && Objects.equals(eid(read).name(), eid(card).name())
                    && Objects.equals(eid(read).street(), eid(card).street());
        };
    }

    /** However the lines end. */
    private static Predicate<String> sameLines(String expected) {
        return text -> lines(text).equals(lines(expected));
    }

    static List<String> lines(String text) {
        return text.lines().filter(line -> !line.isEmpty()).toList();
    }
}
