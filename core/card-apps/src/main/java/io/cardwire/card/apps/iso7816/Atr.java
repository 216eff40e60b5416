package io.cardwire.card.apps.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.device.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * A processor card's answer to reset, after the inverse convention has been undone. The high four bits of T0, and of
 * each TD, tell which of TA, TB, TC and TD follow.
 *
 * <pre>
 * 3B              TS: the direct convention
 * 85              T0: TD1 follows, and there are 5 historical bytes
 * 81              TD1: TD2 follows; the card offers T=1
 * 31              TD2: TA3 and TB3 follow, for T=1
 * 20 45           TA3: blocks of 32 bytes. TB3: waiting times BWI 4 and CWI 5
 * 50 75 72 73 65  the historical bytes
 * 11              TCK: the XOR of T0 up to here. A card that names only T=0 sends none
 * </pre>
 */
public final class Atr {
    /** The size of a T=1 data field, until a side states another. */
    public static final int DEFAULT_IFS = 32;

    public static final int MAX_IFS = 254;

    private static final int MAX_LENGTH = 33;
    private static final int DIRECT = 0x3B;
    private static final int INVERSE = 0x3F;
    private static final int GLOBAL = 15;
    private static final int ABSENT = -1;
    private static final int DEFAULT_F = 372;
    // Indexed by the nibbles of TA1; 0 marks a reserved value.
    private static final int[] F = {372, 372, 558, 744, 1116, 1488, 1860, 0, 0, 512, 768, 1024, 1536, 2048, 0, 0};
    private static final int[] D = {0, 1, 2, 4, 8, 16, 32, 64, 12, 20, 0, 0, 0, 0, 0, 0};

    /** TAi, TBi and TCi, with the protocol that the TD before them names. */
    private record Group(int protocol, int ta, int tb, int tc) {}

    /** Gives the next byte, or a negative number if none comes. */
    public interface ByteSource {
        int next() throws IOException;
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final List<Group> groups = new ArrayList<>();

    private Atr() {}

    /** Parses exactly one whole ATR. */
    public static Atr parse(byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            throw new CardFault(ErrorKind.INCOMPLETE, "The ATR is empty");
        }
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        Atr atr = read(in.read(), in::read);
        if (in.available() > 0) {
            throw new CardFault(ErrorKind.MALFORMED, "The ATR is longer than it announces");
        }
        return atr;
    }

    /** Reads what follows TS by its structure, so that no time is lost waiting for silence. */
    public static Atr read(int ts, ByteSource in) throws IOException {
        if (ts != DIRECT && ts != INVERSE) {
            throw new CardFault(ErrorKind.MALFORMED, "The ATR starts with %02X, not 3B or 3F".formatted(ts));
        }
        Atr atr = new Atr();
        atr.bytes.write(ts);
        int indicator = atr.take(in, "T0");
        int historicalBytes = indicator & 0x0F;
        while (indicator != ABSENT) {
            int[] values = {ABSENT, ABSENT, ABSENT, ABSENT};
            for (int i = 0; i < values.length; i++) {
                if ((indicator & 0x10 << i) != 0) {
                    values[i] = atr.take(in, "an interface byte");
                }
            }
            atr.groups.add(new Group(atr.groups.isEmpty() ? 0 : indicator & 0x0F, values[0], values[1], values[2]));
            indicator = values[3];
        }
        for (int i = 0; i < historicalBytes; i++) {
            atr.take(in, "a historical byte");
        }
        if (atr.groups.stream().anyMatch(group -> group.protocol() != 0)) {
            atr.take(in, "its check byte TCK");
            if (Edc.xor(atr.bytes()) != ts) {
                throw new CardFault(ErrorKind.CHECKSUM, "The ATR's check byte TCK is wrong");
            }
        }
        return atr;
    }

    private int take(ByteSource in, String what) throws IOException {
        if (bytes.size() == MAX_LENGTH) {
            throw new CardFault(ErrorKind.MALFORMED, "The ATR announces more than " + MAX_LENGTH + " bytes");
        }
        int value = in.next();
        if (value < 0) {
            throw new CardFault(ErrorKind.INCOMPLETE, "The ATR ends after " + bytes.size() + " bytes, without " + what);
        }
        bytes.write(value);
        return value;
    }

    /** The inverse convention: each byte complemented, with its bits in reverse order. It is its own inverse. */
    public static byte[] inverted(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = (byte) (Integer.reverse(~bytes[i]) >>> 24);
        }
        return result;
    }

    public byte[] bytes() {
        return bytes.toByteArray();
    }

    /** The protocols in the order offered, without T=15, which is none. */
    public List<Integer> protocols() {
        List<Integer> offered = groups.stream()
                .skip(1)
                .map(Group::protocol)
                .filter(protocol -> protocol != GLOBAL)
                .distinct()
                .toList();
        return offered.isEmpty() ? List.of(0) : offered;
    }

    /** The protocol in force without PPS. */
    public int protocol() {
        return isSpecificMode() ? second().ta() & 0x0F : protocols().get(0);
    }

    /** Whether TA2 fixes protocol and speed, so that there is no PPS. */
    public boolean isSpecificMode() {
        return second().ta() != ABSENT;
    }

    /** The largest T=1 data field that the card takes at first. */
    public int ifsc() {
        int ifsc = firstForT1(Group::ta, 0);
        return ifsc == 0 ? DEFAULT_IFS : Math.min(ifsc, MAX_IFS);
    }

    public Edc edc() {
        return (firstForT1(Group::tc, 0) & 1) == 0 ? Edc.LRC : Edc.CRC;
    }

    /** The exponents of the T=1 waiting times, for a block and for a byte within it. */
    public int bwi() {
        return firstForT1(Group::tb, 0x4D) >> 4;
    }

    public int cwi() {
        return firstForT1(Group::tb, 0x4D) & 0x0F;
    }

    /** Whether the card goes on at the speed of its ATR. */
    public boolean keepsDefaultSpeed() {
        int ta1 = groups.get(0).ta();
        if (!isSpecificMode() || (second().ta() & 0x10) != 0 || ta1 == ABSENT) {
            return true;
        }
        return F[ta1 >> 4] != 0 && F[ta1 >> 4] == DEFAULT_F * D[ta1 & 0x0F];
    }

    /** The pause that the card needs after each byte it takes. */
    public int extraGuardEtus() {
        int tc1 = groups.get(0).tc();
        return tc1 == ABSENT || tc1 == 0xFF ? 0 : tc1;
    }

    /** The T=0 waiting time. */
    public long workWaitEtus() {
        int ta1 = groups.get(0).ta();
        int fi = ta1 == ABSENT || F[ta1 >> 4] == 0 ? DEFAULT_F : F[ta1 >> 4];
        int wi = second().tc() > 0 ? second().tc() : 10;
        return wi * 960L * fi / DEFAULT_F;
    }

    private Group second() {
        return groups.size() > 1 ? groups.get(1) : new Group(0, ABSENT, ABSENT, ABSENT);
    }

    private int firstForT1(ToIntFunction<Group> field, int fallback) {
        return groups.stream()
                .skip(2)
                .filter(group -> group.protocol() == 1)
                .mapToInt(field)
                .filter(value -> value != ABSENT)
                .findFirst()
                .orElse(fallback);
    }

    @Override
    public String toString() {
        return Bytes.HEX.formatHex(bytes());
    }
}
