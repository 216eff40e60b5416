package io.cardwire.app.probe;

import io.cardwire.card.codec.CardDecoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * How a reader that speaks unasked sends its cards.
 *
 * @param options the endpoint options that it needs
 * @param caveat what {@code detect} adds when it has only heard the reader: sentences behind a space, or nothing
 * @param decoder for the live line
 * @param trailing the bytes that are still a card's after the one that completed its read
 * @param rows cuts bytes into rows, given when the byte at an offset arrived
 */
public record Dialect(
        String scheme,
        Map<String, String> options,
        String description,
        String caveat,
        Supplier<CardDecoder> decoder,
        String trailing,
        BiFunction<String, IntFunction<Instant>, List<TraceRow>> rows) {}
