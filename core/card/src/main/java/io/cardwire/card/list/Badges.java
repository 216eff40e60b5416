package io.cardwire.card.list;

import static io.cardwire.card.list.ListedRows.ROW_BITS;
import static io.cardwire.card.list.ListedRows.ROW_MASK;
import static io.cardwire.card.list.ListedRows.indexFrom;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The badges of a card list. They stand apart from its card numbers, so that neither can match the other. */
final class Badges {
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("\\d+(?:E\\d+)?");

    private final PackedColumn uids = new PackedColumn();
    private LongStream.Builder added = LongStream.builder();
    /** For each badge's row the hash of its UID, followed by the row's index. Sorted. Other UIDs may have that hash. */
    private long[] rows = {};
    // A row that blocks a UID in doubt blocks all that it may mean.
    private boolean blocksNumbers;
    private boolean blocksAll;

    /** Takes every row of the list, in order. */
    void add(UidCell cell, boolean blocked, int row) {
        String uid = cell.uid();
        uids.add(uid == null ? "" : uid);
        if (uid != null) {
            added.add((long) uid.hashCode() << ROW_BITS | row);
        } else if (cell.doubt() != null && blocked) {
            blocksNumbers = true;
            blocksAll |= !cell.becameNumber();
        }
    }

    /** Ends the adding, and returns how many different badges there are. */
    int finish() {
        rows = added.build().toArray();
        added = LongStream.builder(); // lets go of its memory
        uids.finish();
        Arrays.sort(rows);
        int size = 0;
        int from = 0;
        for (int to = 1; to <= rows.length; to++) {
            if (to == rows.length || rows[to] >> ROW_BITS != rows[from] >> ROW_BITS) {
                size += to - from == 1
                        ? 1
                        : (int) rowsAt(from, to).mapToObj(uids::get).distinct().count();
                from = to;
            }
        }
        return size;
    }

    IntStream rowsOf(String uid) {
        return rowsAt(indexFrom(rows, uid.hashCode()), indexFrom(rows, uid.hashCode() + 1L))
                .filter(row -> uids.get(row).equals(uid));
    }

    private IntStream rowsAt(int from, int to) {
        return Arrays.stream(rows, from, to).mapToInt(entry -> (int) (entry & ROW_MASK));
    }

    boolean perhapsBlocked(String uid) {
        return blocksAll || (blocksNumbers && LIKE_A_NUMBER.matcher(uid).matches());
    }
}
