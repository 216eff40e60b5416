package io.cardwire.card.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The number is made up. */
class ScheduleTest {
    private static final String ANNA = "592123456732";

    private static CardListFile file(String csv) throws IOException {
        return CardListFile.read("list", new ByteArrayInputStream(csv.getBytes(UTF_8)));
    }

    private static Limit limit(String heading, String cell) throws IOException {
        List<Limit> limits = new ArrayList<>();
        file("cardNumber;" + heading + "\n" + ANNA + ";\"" + cell + "\"")
                .forEachRow(false, row -> limits.add(row.limit()));
        return limits.get(0);
    }

    private static List<Warning> warnings(CardList list, Instant time) {
        return list.check(
                        CardEvent.read().cardType(CardType.EID).cardNumber(ANNA).time(time))
                .warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days     | Mon-Fri                  | 0011111
            Weekdays | Monday to Wednesday, Fri | 0010111
            days     | Fri – Mon                | 1110001
            days     | SAT;SUN                  | 1100000
            Work day | Sat/Mon                  | 0100001
            dagen    | zat/ma                   | 0100001
            dagen    | ma tot en met wo         | 0000111
            dagen    | ma-vr                    | 0011111
            dagen    | van maandag t/m do.      | 0001111
            dagen    | di wo en za              | 0100110
            dagen    | ma                       | 0000001
            jours    | lun.-ven.                | 0011111
            jours    | du mardi au jeudi et dim | 1001110
            jours    | mar/mer                  | 0000110
            """)
    void daysAsPeopleWriteThem(String heading, String cell, String sundayToMonday) throws IOException {
        assertThat(limit(heading, cell)).isEqualTo(Limit.weekly(Integer.parseInt(sundayToMonday, 2), Limit.ALL_DAY));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            08:00-18:00               | 480-1080
            8:00:00 – 18:00:00        | 480-1080
            8u-18u                    | 480-1080
            van 8.30 uur tot 18 uur   | 510-1080
            8h30-12h 13h-17h15        | 510-720 780-1035
            de 8 h 30 à 18 h 15       | 510-1095
            0800-1200; 1300-1730      | 480-720 780-1050
            8-12 en 13-17             | 480-720 780-1020
            8-12h 13-17h              | 480-720 780-1020
            18:00-24:00               | 1080-1440
            8:00-0:00                 | 480-1440
            00:00-23:59               | 0-1440
            22u—6u                    | 1320-1800
            09:00-05:00               | 540-1740
            """)
    void hoursAsPeopleWriteThem(String cell, String minutes) throws IOException {
        Limit limit = limit("hours", cell);

        assertThat(limit.fault()).isNull();
        assertThat(limit.hours().chars().mapToObj(Integer::toString).collect(joining(" ")))
                .isEqualTo(minutes.replace('-', ' '));
    }

    @ParameterizedTest
    @CsvSource({
        "Dag, ma-vr, 5/1/2031",
        "Werkdagen, ma-vr, 5",
        "Jour, lun, 5",
        "Time, 8-9, 14:00",
        "Werkuren, 8u-17u, 38",
        "Opening hours, 9-5, 2031-01-05 14:00",
        "Heures d'ouverture, 8h-17h, 38"
    })
    void underALooserHeadingOnlyAScheduleCounts(String heading, String schedule, String other) throws IOException {
        assertThat(limit(heading, schedule)).isNotEqualTo(Limit.NONE);
        assertThat(limit(heading, other)).isEqualTo(Limit.NONE);
    }

    /** Among them what a spreadsheet makes of 8-17 and 8-12. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "17-aug",
                "aug/17",
                "8/12/2030",
                "2030-12-08",
                "08-12-30",
                "0,3333",
                "08:00",
                "9-5",
                "9-12, 1-5",
                "9-12, 6-9",
                "2-6",
                "9:00-5:30",
                "00:00-00:00",
                "24:00-06:00",
                "8:00-24:30",
                "8:60-9",
                "8.5-17",
                "8am-6pm",
                "-",
                ",",
                "sa-di",
                "ma-wo-vr",
                "Mon-",
                "not Sat",
                "Mon 8-17"
            })
    void whatIsInDoubtAdmitsNobody(String cell) throws IOException {
        assertThat(limit("hours", cell).fault()).contains("08:00-18:00");
        assertThat(limit("days", cell).fault()).contains("Mon-Fri");
    }

    @ParameterizedTest
    @CsvSource({
        "2030-06-14T20:00:00Z, '[]'",
        "2030-06-15T03:59:59Z, '[]'",
        "2030-06-14T19:59:59Z, '[outsideHours]'",
        "2030-06-14T02:00:00Z, '[outsideHours]'",
        "2030-06-21T20:00:00Z, '[outsidePeriod]'",
        "2030-06-15T04:00:00Z, '[outsidePeriod, outsideHours]'"
    })
    void aNightBelongsToTheDayOnWhichItBegins(Instant time, String expected) throws IOException {
        CardList list = CardList.ofGoodRows(
                file("cardNumber,from,until,days,hours\n" + ANNA + ",14/6/2030,14/6/2030,Thu-Fri,22:00-06:00"),
                row -> {});

        assertThat(warnings(list, time)).hasToString(expected);
    }

    /** The model walks each row's hours on a wall clock, and notes every minute. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Brussels, 2030-03-31",
        "Europe/Brussels, 2030-10-27",
        "America/Santiago, 2030-04-07",
        "America/Santiago, 2030-09-08"
    })
    void agreesWithAModelAtEveryMinuteAroundAChangeOfTheClocks(ZoneId zone, LocalDate change) throws IOException {
        ZonedDateTime first = change.minusDays(3).atStartOfDay(zone);
        assertThat(first.plusDays(7).getOffset()).isNotEqualTo(first.getOffset());
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Set<LocalDateTime> open = new HashSet<>();
            StringBuilder csv = new StringBuilder("cardNumber;from;until;days;hours\n");
            for (int rows = random.nextInt(3); rows >= 0; rows--) {
                csv.append(randomRow(random, change, open));
            }
            CardList list = new CardList(
                    new ListedRows(file(csv.toString()), List.of(), null), new ListTerms(zone, List.of(), Instant.MIN));

            List<ZonedDateTime> wrong = new ArrayList<>();
            for (ZonedDateTime at = first; at.isBefore(first.plusDays(7)); at = at.plusMinutes(1)) {
                Instant time = at.toInstant().plusSeconds(random.nextInt(60));
                if (warnings(list, time).isEmpty() != open.contains(at.toLocalDateTime())) {
                    wrong.add(at);
                }
            }
            assertThat(wrong).as("seed %d: %s", seed, csv).isEmpty();
        }
    }

    private static String randomRow(Random random, LocalDate change, Set<LocalDateTime> open) {
        LocalDate from = change.minusDays(random.nextInt(6));
        LocalDate until = from.plusDays(random.nextInt(10));
        DayOfWeek firstDay = DayOfWeek.of(1 + random.nextInt(7));
        int more = random.nextInt(7);
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (int i = 0; i <= more; i++) {
            days.add(firstDay.plus(i));
        }
        List<String> hours = new ArrayList<>();
        for (int ranges = random.nextInt(3); ranges >= 0; ranges--) {
            // Often in the small hours, when the clocks change.
            LocalTime start = LocalTime.of(random.nextInt(random.nextBoolean() ? 4 : 24), 5 * random.nextInt(12));
            LocalTime end = LocalTime.of(random.nextInt(random.nextBoolean() ? 4 : 10), 1 + 5 * random.nextInt(12));
            hours.add(start + "-" + end);
            from.datesUntil(until.plusDays(1))
                    .filter(day -> days.contains(day.getDayOfWeek()))
                    .forEach(day -> {
                        for (LocalDateTime at = day.atTime(start);
                                !at.toLocalTime().equals(end);
                                at = at.plusMinutes(1)) {
                            open.add(at);
                        }
                    });
        }
        return String.join(
                        ";",
                        ANNA,
                        from.toString(),
                        until.toString(),
                        firstDay + "-" + firstDay.plus(more),
                        String.join(",", hours))
                + "\n";
    }
}
