package io.cardwire.card;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What can be read of an event, and of its builder. So the checks and privacy do their work before it is built. */
public abstract sealed class CardValues permits CardEvent, CardEvent.Builder {
    final EventType event;
    final @Nullable CardError error;
    List<Warning> warnings = List.of();

    @Nullable
    UUID id;

    @Nullable
    Instant time;

    @Nullable
    String reader;

    @Nullable
    String device;

    @Nullable
    CardType cardType;

    @Nullable
    String cardNumber;

    @Nullable
    Eid eid;

    @Nullable
    Wiegand wiegand;

    @Nullable
    SignatureStatus signature;

    @Nullable
    ChipStatus chip;

    @Nullable
    Balance balance;

    @Nullable
    String photo; // In base64, so that it is immutable and compares by value.

    @Nullable
    String atr;

    @Nullable
    String uid;

    @Nullable
    String header;

    @Nullable
    String memory;

    @Nullable
    Map<String, String> holder;

    boolean logPersonalData;

    CardValues(EventType event, @Nullable CardError error) {
        this.event = event;
        this.error = error;
    }

    /** Every value is immutable, so the two may share them. */
    CardValues(CardValues other) {
        this(other.event, other.error);
        warnings = other.warnings;
        id = other.id;
        time = other.time;
        reader = other.reader;
        device = other.device;
        cardType = other.cardType;
        cardNumber = other.cardNumber;
        eid = other.eid;
        wiegand = other.wiegand;
        signature = other.signature;
        chip = other.chip;
        balance = other.balance;
        photo = other.photo;
        atr = other.atr;
        uid = other.uid;
        header = other.header;
        memory = other.memory;
        holder = other.holder;
        logPersonalData = other.logPersonalData;
    }

    /** Stays the same when the event is delivered again, so that receivers can drop repeats. */
    public UUID id() {
        return requireNonNull(id, "the builder has no id yet");
    }

    public EventType event() {
        return event;
    }

    public Instant time() {
        return requireNonNull(time, "the builder has no time yet");
    }

    /** The reader's {@code name}, or else its port or PC/SC name. */
    public @Nullable String reader() {
        return reader;
    }

    /** The kind of reader, as its URI scheme. */
    public @Nullable String device() {
        return device;
    }

    public @Nullable CardType cardType() {
        return cardType;
    }

    /** As printed on the card, without punctuation. Null where the wire does not determine it. */
    public @Nullable String cardNumber() {
        return cardNumber;
    }

    public @Nullable Eid eid() {
        return eid;
    }

    /** The code, if the card came in a Wiegand frame. */
    public @Nullable Wiegand wiegand() {
        return wiegand;
    }

    /** Whether an eID's files were verified. Null from a reader that cannot tell. */
    public @Nullable SignatureStatus signature() {
        return signature;
    }

    /** Null unless the eID has proved its chip. */
    public @Nullable ChipStatus chip() {
        return chip;
    }

    /** What a Balance Reader would show of the card. */
    public @Nullable Balance balance() {
        return balance;
    }

    /** A copy of the eID's photo, a JPEG, if it was asked for. */
    public byte @Nullable [] photo() {
        return photo == null ? null : Base64.getDecoder().decode(photo);
    }

    /** A processor card's answer to reset, in upper-case hex. */
    public @Nullable String atr() {
        return atr;
    }

    /** A contactless card's number, in upper-case hex and the card's own byte order. It can be cloned. */
    public @Nullable String uid() {
        return uid;
    }

    /** A memory card's four header bytes, in upper-case hex. */
    public @Nullable String header() {
        return header;
    }

    /** A memory card's content, in upper-case hex. */
    public @Nullable String memory() {
        return memory;
    }

    /** The cells that the option {@code holder} asks for, of the row that admitted the card. Null if there are none. */
    public @Nullable Map<String, String> holder() {
        return holder;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** Present exactly on {@code error} events. */
    public @Nullable CardError error() {
        return error;
    }

    /** Whether both events say the same of their card, wherever and whenever it was read. */
    public boolean hasSameContent(CardValues other) {
        return content().equals(other.content());
    }

    /** All card data as it is now, to compare. */
    public List<@Nullable Object> content() {
        return Arrays.asList(
                cardType, cardNumber, eid, wiegand, signature, chip, balance, photo, atr, uid, header, memory, holder);
    }

    /** A builder that starts as a copy of these values, the id and the time included. */
    public CardEvent.Builder toBuilder() {
        return new CardEvent.Builder(this);
    }
}
