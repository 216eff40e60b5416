package io.cardwire.card.internal.rules;

import io.cardwire.card.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Collects the safeguards that an endpoint asks for, but that cannot work with its reader as it is set up. */
public final class IdleSafeguards {
    private final Set<Warning> rejectOn;
    private final List<String> found = new ArrayList<>();

    public IdleSafeguards(Set<Warning> rejectOn) {
        this.rejectOn = rejectOn;
    }

    /** The reader can never raise these warnings. Only those that {@code rejectOn} names are reported. */
    public void neverWarns(String reasonAndRemedy, Warning... warnings) {
        List<String> idle = new ArrayList<>();
        for (Warning warning : warnings) {
            if (rejectOn.contains(warning)) {
                idle.add(warning.toString());
            }
        }
        if (!idle.isEmpty()) {
            option("rejectOn=" + String.join(",", idle), reasonAndRemedy);
        }
    }

    /** This option is set, and has no effect. */
    public void option(String name, String reasonAndRemedy) {
        found.add(name + " has no effect: " + reasonAndRemedy);
    }

    public List<String> sentences() {
        return List.copyOf(found);
    }
}
