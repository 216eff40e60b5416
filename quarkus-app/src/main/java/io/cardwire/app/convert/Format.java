package io.cardwire.app.convert;

import java.util.List;
import java.util.function.Function;

/**
 * A data format of {@code decode} and {@code encode}.
 *
 * @param device the {@code device} of its events
 * @param options the options that it takes; those that only other formats list are refused
 * @param codec is given the value of {@code --hex}, and throws IllegalArgumentException if an option is wrong
 */
public record Format(String name, String device, List<String> options, Function<Boolean, Codec> codec) {}
