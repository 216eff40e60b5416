package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.frames.LayoutFit;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.bdx118.internal.protocol.layout.Preset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the reader's answers and its cards say about its layout.
 *
 * <p>A layout is <em>confirmed</em> once the reader has <em>told</em> all of it, or a card has proved it. That lasts
 * until the link is lost, a write goes out, or an answer or a card contradicts it. Cards that cannot be decoded only
 * make it <em>doubted</em>: the answers are forgotten, so that the reader is asked again and other layouts are tried.
 * It stays confirmed meanwhile, or two cards that were pulled out early would lock everyone out of a reader that no
 * longer answers.
 */
final class LayoutKnowledge {
    private final Map<Integer, Integer> answers = new HashMap<>();
    private @Nullable Layout lastTold;
    private @Nullable Layout confirmed;
    private boolean told;
    private boolean doubted;

    void reconnected() {
        answers.clear();
        confirmed = null;
        told = false;
        doubted = false;
    }

    /** @param value null if it is no longer known */
    void learn(int location, @Nullable Integer value) {
        answers.compute(location, (same, before) -> value);
        told = Locations.firstUnknown(answers) == null;
        if (told) {
            lastTold = Locations.layout(answers);
            confirmed = lastTold;
            doubted = false;
        } else if (value == null || (confirmed != null && !Locations.allow(answers, confirmed))) {
            confirmed = null;
        }
    }

    /** The reader obeys before it replies, so until then a card may be in either layout. */
    void writeWasSent() {
        confirmed = null;
    }

    void cardWasRead(Layout layout, LayoutFit fit) {
        confirmed = fit == LayoutFit.PROOF || layout.equals(confirmed) ? layout : null;
        doubted = false;
        if (fit == LayoutFit.PROOF && rulesOut(layout)) {
            answers.clear(); // they were noise, or came from another reader
        }
    }

    boolean rulesOut(@Nullable Layout layout) {
        return layout != null && !Locations.allow(answers, layout);
    }

    void doubt() {
        // A part of the answers is kept: it may be all that rules out a layout by which cards would be misread.
        if (told) {
            answers.clear();
        }
        told = false;
        doubted = true;
    }

    boolean isTold() {
        return told;
    }

    boolean isDoubted() {
        return doubted;
    }

    boolean confirms(@Nullable Layout layout) {
        return layout != null && layout.equals(confirmed);
    }

    /** The layout that the reader told last, or else the options; null if its answers since rule out both. */
    @Nullable
    Layout likeliest(LayoutPolicy policy) {
        if (told) {
            return lastTold;
        }
        if (policy.mode() == LayoutMode.DECLARED) {
            return policy.options();
        }
        return Stream.of(lastTold, policy.options())
                .filter(layout -> layout != null && Locations.allow(answers, layout))
                .findFirst()
                .orElse(null);
    }

    /**
     * The layouts to try beside the likeliest. Only those that a card can prove qualify, so a wrong one reads nothing.
     * They are tried even against the reader's answers, because such a card has checksums and an answer has none.
     */
    List<Layout> others(LayoutPolicy policy) {
        if (told || policy.mode() == LayoutMode.DECLARED) {
            return List.of();
        }
        Stream<Layout> wanted = policy.leavesLayoutToReader()
                ? Stream.of(Preset.values()).map(Preset::layout)
                : Stream.of(policy.options());
        Layout likeliest = likeliest(policy);
        List<Layout> others = new ArrayList<>();
        for (Layout layout : Stream.concat(Stream.ofNullable(lastTold), wanted).toList()) {
            if (layout.cardCanProve()
                    && Stream.concat(Stream.ofNullable(likeliest), others.stream())
                            .noneMatch(chosen -> mayShareCards(chosen, layout))) {
                others.add(layout);
            }
        }
        return others;
    }

    /** If the fields of one are a run of the other's, a part of a card could pass for a whole one. */
    private static boolean mayShareCards(Layout one, Layout other) {
        return one.cardCanProve()
                && (Collections.indexOfSubList(one.fields(), other.fields()) >= 0
                        || Collections.indexOfSubList(other.fields(), one.fields()) >= 0);
    }
}
