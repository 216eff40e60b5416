package io.cardwire.card.list;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column that limits when a row admits its card, under one of its English, Dutch or French names. */
final class LimitColumn {
    private static final int MAX_REMEMBERED = 2000;
    private static final int MAX_CELL_CHARS = 64;
    private static final int MAX_SCHEDULE_CHARS = 200;

    private static final String REFUSING = "blocked|disabled|deactivated|inactive|revoked|suspended|locked|banned"
            + "|denied|blacklisted|lost|stolen|expired|terminated|cancell?ed"
            + "|geblokkeerd|uitgeschakeld|gedeactiveerd|inactief|nietactief|nonactief|ingetrokken|geschorst"
            + "|verloren|gestolen|verlopen|vervallen|uitdienst|be[eë]indigd"
            + "|(bloque|desactive|revoque|suspendu|perdu|vole|expire|perime)e?|inactif";
    private static final String ADMITTING = "enabled|active|activated|allowed|valid|authori[sz]ed"
            + "|actief|ingeschakeld|geactiveerd|toegelaten|toegestaan|geldig"
            + "|actif|activee|autorisee?|valide|valable";
    private static final String VALID = "(valid|validity|active|access|geldig|actief|toegang|valable|valide|actif)?";
    private static final String DATE = "(card|badge|kaart|carte)?(date|datum)?(de|d)?";
    private static final String ON = "(date|datum|on|at|op|le|devalidite|validite|geldigheid)?(contract|contrat)?";
    private static final String WORK = "(access|work|working|opening|office|toegangs|werk|openings|kantoor)?";
    private static final String DE_TRAVAIL = "(dacces|detravail|douverture|debureau|delasemaine|ouvrables)?";
    private static final String ANSWER = "(jn|yn|on|janee|yesno|ouinon)?";

    private static final Pattern REFUSES = Pattern.compile(REFUSING);
    private static final Pattern ADMITS = Pattern.compile(ADMITTING);
    private static final Pattern YES =
            Pattern.compile("yes|y|true|t|on|ja|j|waar|aan|oui|o|vrai|x|v|[✓✔☑]|-?1([.,]0+)?");
    private static final Pattern NO = Pattern.compile("no|n|false|f|off|nee|neen|onwaar|uit|non|faux|☐|0([.,]0+)?");
    private static final Pattern REMARK = Pattern.compile("[(\\[].*", Pattern.DOTALL);
    private static final Pattern MONTH_FIRST = Pattern.compile("[(\\[]m+\\W?[dj]+\\W?[yja]");
    private static final Pattern MA_DI = Pattern.compile("(?:ma|di|et)+");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\d]");

    enum Meaning {
        FROM(DATE + VALID + "(from|since|starts?|begin|notbefore|van|vanaf|ingangs|du|depuis|debut|apartird[eu])" + ON),
        UNTIL(DATE + VALID
                + "(until|till?|to|thru|through|ends?|notafter|expires?|expiry|expiration|tot|totenmet|tm|einde?"
                + "|verval|vervalt|verloopt|afloop|au|jusqua|jusquau|fin|echeance|uitdienst|geldigheids|validite)"
                + ON),
        BLOCKED("(is|card|kaart|carte)?(" + REFUSING + "|block|blacklist|blokkeren|blokkering|blocage)" + ANSWER
                + "(op|le|sinds|since|depuis)?"),
        ENABLED("(is|card|kaart|carte)?(" + ADMITTING + "|enable|access|toegang|acces)" + ANSWER),
        /** Often says what a person is, so only a word such as "blocked" counts. */
        STATUS("(card|kaart)?(status|state|statut|etat|toestand)"),
        DAYS(VALID + "((week)?(days|dagen)|jours(dacces|delasemaine)?)|toegangsdagen"),
        HOURS(VALID + "(hours|uren|(heures|horaires?)(dacces)?)|toegangsuren"),
        /** May hold a date or a count instead, so only a cell with days of the week counts. */
        PERHAPS_DAYS(WORK + "(week)?(days?|dag|dagen|jours?)" + DE_TRAVAIL),
        /** May hold a moment or a count instead, so only a cell with a range counts. */
        PERHAPS_HOURS(
                WORK + "(hours?|times?|uur|uren|tijd|tijden|(uur)?rooster|schedule|heures?|horaires?)" + DE_TRAVAIL);

        @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
        private final Pattern headings;

        Meaning(String headings) {
            this.headings = Pattern.compile(headings);
        }
    }

    final int index;
    final Meaning meaning;
    private final boolean monthFirst;
    private final boolean french;
    private final Limit unreadable;

    /** A long list repeats few words and schedules. Its dates are too many to be found faster than they are read. */
    private final Map<String, Limit> remembered = new HashMap<>();

    private LimitColumn(int index, Meaning meaning, String name, boolean monthFirst) {
        this.index = index;
        this.meaning = meaning;
        this.monthFirst = monthFirst;
        french = name.contains("jour");
        String cause =
                switch (meaning) {
                    case FROM, UNTIL -> "is not a day, so the row admits nobody; write it as 2031-12-31 or 31/12/2031";
                    case DAYS, PERHAPS_DAYS ->
                        "is not days of the week, so the row admits nobody; write them as Mon-Fri or Sat,Sun";
                    case HOURS, PERHAPS_HOURS ->
                        "is not a range of hours, so the row admits nobody; write it as 08:00-18:00";
                    default -> "is neither yes nor no, so the card is blocked; write one of them";
                };
        unreadable = Limit.unreadable(
                "the cell under " + name + " " + cause, meaning == Meaning.BLOCKED || meaning == Meaning.ENABLED);
    }

    /** Null if the heading names no limit. */
    static @Nullable LimitColumn of(int index, String heading) {
        String text = plain(heading);
        String name = word(REMARK.matcher(text).replaceFirst(""));
        for (Meaning meaning : Meaning.values()) {
            if (meaning.headings.matcher(name).matches()) {
                return new LimitColumn(
                        index, meaning, name, MONTH_FIRST.matcher(text).find());
            }
        }
        return null;
    }

    /** In lower case, and without accents. */
    private static String plain(String cell) {
        char[] text = CardCell.unwrapped(cell).toCharArray();
        int length = 0;
        for (int i = 0; i < text.length; i++) {
            char c = text[i] < 'A' ? text[i] : Character.toLowerCase(text[i]);
            // An é as Excel saves it for a Mac or for MS-DOS, and in UTF-8 amid Windows-1252, must still block.
            if (c == '©' && length > 0 && text[length - 1] == 'ã') {
                text[length - 1] = 'e';
            } else if (c < '\u0300' || c > '\u036F') { // those are accents on their own
                text[length++] = switch (c) {
                    case 'é', 'è', 'ž', '‚' -> 'e';
                    case 'à' -> 'a';
                    case 'û' -> 'u';
                    default -> c;
                };
            }
        }
        return new String(text, 0, length);
    }

    /** @throws IllegalArgumentException if the cell, which is not empty, puts the whole list in doubt */
    Limit read(String cell) {
        boolean date = meaning == Meaning.FROM || meaning == Meaning.UNTIL;
        Limit limit = date ? null : remembered.get(cell);
        if (limit != null) {
            return limit;
        }
        if (cell.length() > (meaning.compareTo(Meaning.DAYS) >= 0 ? MAX_SCHEDULE_CHARS : MAX_CELL_CHARS)) {
            return meaning == Meaning.STATUS ? Limit.NONE : unreadable;
        }
        limit = requireNonNullElse(parse(plain(cell)), unreadable);
        if (!date && remembered.size() < MAX_REMEMBERED) {
            remembered.put(cell, limit);
        }
        return limit;
    }

    /** Null if it cannot be read. */
    private @Nullable Limit parse(String text) {
        return switch (meaning) {
            case FROM, UNTIL -> day(text);
            case BLOCKED -> truth(text, YES, NO);
            case ENABLED -> truth(text, NO, YES);
            case STATUS ->
                blocks(text, NO) || NO_LETTER.splitAsStream(text).anyMatch(REFUSES.asMatchPredicate())
                        ? Limit.BLOCKED
                        : Limit.NONE;
            case DAYS -> days(text);
            case HOURS -> ScheduleCell.hours(text);
            case PERHAPS_DAYS -> ScheduleCell.days(text) == null ? Limit.NONE : days(text);
            case PERHAPS_HOURS -> ScheduleCell.hasRange(text) ? ScheduleCell.hours(text) : Limit.NONE;
        };
    }

    private static String word(String text) {
        return NO_LETTER.matcher(text).replaceAll("");
    }

    /** In French, ma and di are other days than in Dutch. */
    private @Nullable Limit days(String text) {
        return french && MA_DI.matcher(word(text)).matches() ? null : ScheduleCell.days(text);
    }

    private static boolean blocks(String text, Pattern answers) {
        return answers.matcher(text).matches() || REFUSES.matcher(word(text)).matches();
    }

    private @Nullable Limit truth(String text, Pattern blocking, Pattern admitting) {
        // "Active" under "blocked" may speak of the card or of the block.
        boolean admitted = admitting.matcher(text).matches()
                || (meaning == Meaning.ENABLED && ADMITS.matcher(text).matches());
        return blocks(text, blocking) ? Limit.BLOCKED : admitted ? Limit.NONE : null;
    }

    private @Nullable Limit day(String text) {
        if (monthFirst) {
            throw new IllegalArgumentException("the header asks for dates with the month first, which are ambiguous;"
                    + " write them as 2031-12-31, and correct the header");
        }
        LocalDate date = DateCell.parse(text, meaning == Meaning.UNTIL);
        if (date == null) {
            return null;
        }
        int day = (int) date.toEpochDay();
        return meaning == Meaning.UNTIL ? Limit.between(-Limit.FOR_EVER, day) : Limit.between(day, Limit.FOR_EVER);
    }
}
