package io.cardwire.card.internal.rules;

import org.jspecify.annotations.Nullable;

/** The options that every reader has, whatever it is connected to. docs/readers.md describes them. */
public interface CommonOptions {
    @Nullable
    String getName();

    String getEvents();

    @Nullable
    String getOmit();

    @Nullable
    String getPseudonymSecret();

    @Nullable
    String getRejectOn();

    @Nullable
    String getCards();

    long getRepeatWindow();

    long getMaxAge();

    boolean isLogPersonalData();

    int getQueueSize();
}
