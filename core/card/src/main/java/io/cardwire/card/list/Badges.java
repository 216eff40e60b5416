package io.cardwire.card.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The badges of a card list. They stand apart from its card numbers, so that neither can match the other. */
final class Badges {
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("\\d+(?:E\\d+)?");

    private final Map<String, List<Limit>> limits = new HashMap<>();
    // A row that blocks a UID in doubt blocks all that it may mean.
    private boolean blocksNumbers;
    private boolean blocksAll;

    void add(UidCell cell, Limit limit) {
        String uid = cell.uid();
        if (uid != null) {
            limits.computeIfAbsent(uid, first -> new ArrayList<>(1)).add(limit);
        } else if (cell.doubt() != null && limit.blocked()) {
            blocksNumbers = true;
            blocksAll |= !cell.becameNumber();
        }
    }

    /** Those of the badge's rows; empty if it is not listed. */
    List<Limit> limitsOf(String uid) {
        List<Limit> own = limits.getOrDefault(uid, List.of());
        boolean blocked =
                blocksAll || (blocksNumbers && LIKE_A_NUMBER.matcher(uid).matches());
        return blocked && !own.isEmpty() ? List.of(Limit.BLOCKED) : own;
    }

    int size() {
        return limits.size();
    }
}
