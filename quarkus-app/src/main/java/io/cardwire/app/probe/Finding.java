package io.cardwire.app.probe;

import java.util.Map;

/**
 * A reader that has answered, or that fits the bytes of a card.
 *
 * @param options the endpoint options that it needs
 * @param explanation whole sentences for the installer
 */
public record Finding(String scheme, Map<String, String> options, String explanation, Trace.Method traceMethod) {}
