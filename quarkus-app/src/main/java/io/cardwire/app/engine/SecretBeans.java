package io.cardwire.app.engine;

import io.cardwire.device.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.component.properties.DefaultPropertiesParser;
import org.apache.camel.component.properties.PropertiesComponent;
import org.apache.camel.component.properties.PropertiesLookup;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * Takes secrets out of URIs and settings before Camel reads those, and leaves references to beans in their place. Camel
 * would decode a secret, cut it at an ampersand, and quote it in messages.
 */
final class SecretBeans {
    private static final Pattern OPTION =
            Pattern.compile("([?&])([\\w-]+)=(RAW\\(.*?\\)(?=&|$)|RAW\\{.*?}(?=&|$)|[^&]*)", Pattern.DOTALL);
    private static final Pattern OUTBOX = Pattern.compile("outbox:|kamelet:(//)?outbox-sink\\b");
    private static final Pattern RAW = Pattern.compile("RAW\\(.*\\)|RAW\\{.*}", Pattern.DOTALL);
    private static final Pattern BEAN = Pattern.compile("#(bean|property):");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{\\??((env:|sys:)?[\\w.-]+)}}");

    /** Camel drops a backslash that is one of the last two characters of a text with placeholders. */
    private static final String PADDING = "..";

    private final CamelContext context;
    private final Map<String, String> beans = new ConcurrentHashMap<>();

    private SecretBeans(CamelContext context) {
        this.context = context;
    }

    static SecretBeans of(CamelContext context) {
        return context.getCamelContextExtension().getContextPlugin(SecretBeans.class);
    }

    /** Covers the settings, and the URIs that placeholders stand for. */
    static void install(CamelContext context, Config settings) {
        SecretBeans secrets = new SecretBeans(context);
        context.getCamelContextExtension().addContextPlugin(SecretBeans.class, secrets);
        PropertiesComponent placeholders = (PropertiesComponent) context.getPropertiesComponent();
        placeholders.setPropertiesParser(new DefaultPropertiesParser(placeholders) {
            @Override
            public @Nullable String parseProperty(String key, @Nullable String value, PropertiesLookup properties) {
                return value == null ? null : secrets.hideIn(value);
            }
        });
        for (String name : settings.getPropertyNames()) {
            if (name.startsWith("camel.") || name.startsWith("cardwire.target.")) {
                Optional.ofNullable(settings.getConfigValue(name).getValue())
                        .ifPresent(value -> secrets.takeSetting(name, value));
            }
        }
    }

    /** Camel lets a system property win, and reads it without filling in <code>${NAME}</code>. */
    private void takeSetting(String name, String value) {
        if (!name.startsWith("camel.")) {
            Secrets.check(name, value);
        } else if (isSecret(name.substring(name.lastIndexOf('.') + 1), value, name.contains(".outbox-sink."))) {
            if (value.isEmpty()) { // as an unset variable gives; Camel would pass the setting over
                throw new IllegalArgumentException(name + " is empty; give it a value, or leave it out");
            }
            System.setProperty(name, reference(name, resolve(name, value)));
        } else if (System.getProperty(name) != null) {
            System.setProperty(name, value);
        }
    }

    /** Other components have options called target too. */
    private boolean isSecret(String option, String value, boolean ofOutbox) {
        if (option.equals("cards")) {
            try {
                return Secrets.isKeyedUrl(option, resolve(option, value));
            } catch (IllegalArgumentException e) {
                return false; // a template's parameter, or a mistake that Camel will name
            }
        }
        return Secrets.isOption(option) && (ofOutbox || !option.equalsIgnoreCase("target"));
    }

    String hideIn(String uri) {
        return hideIn(uri, UnaryOperator.identity());
    }

    /** Camel builds a URI from a step's {@code parameters}, and escapes each % in a RAW value as it does so. */
    String hideIn(String uri, RouteFile origin) {
        return hideIn(
                uri,
                value -> RAW.matcher(value).matches() && !origin.text().contains(value)
                        ? value.replace("%25", "%")
                        : value);
    }

    private String hideIn(String uri, UnaryOperator<String> asWritten) {
        boolean ofOutbox = OUTBOX.matcher(uri).lookingAt();
        return OPTION.matcher(uri)
                .replaceAll(option -> Matcher.quoteReplacement(
                        isSecret(option.group(2), option.group(3), ofOutbox)
                                ? hidden(option, asWritten)
                                : option.group()));
    }

    private String hidden(MatchResult option, UnaryOperator<String> asWritten) {
        String name = option.group(2);
        String value = asWritten.apply(option.group(3));
        String written = withoutRaw(value);
        String resolved = resolve(name, written);
        if (resolved.isEmpty()) {
            return option.group(); // for Camel to drop if it is optional, or else for the endpoint to refuse
        }
        String reference = reference(name, written.equals(value) ? withoutRaw(resolved) : resolved);
        // A secret that is spelt out may go on after an &. With RAW, unknown options are still treated as its rest.
        boolean whole =
                PLACEHOLDER.matcher(written).matches() || BEAN.matcher(value).lookingAt();
        return option.group(1) + name + "=" + (whole ? reference : "RAW(" + reference + ")");
    }

    private static String withoutRaw(String value) {
        return RAW.matcher(value).matches() ? value.substring("RAW(".length(), value.length() - 1) : value;
    }

    @SuppressWarnings("UnusedException") // Camel's message quotes the text
    private String resolve(String name, String written) {
        try {
            String padded =
                    written.contains("{{") ? context.resolvePropertyPlaceholders(written + PADDING) : written + PADDING;
            return padded.substring(0, padded.length() - PADDING.length());
        } catch (IllegalArgumentException e) {
            String which = PLACEHOLDER.matcher(written).matches() ? written : "a {{placeholder}} in it";
            throw new IllegalArgumentException(name + ": " + which + " is not set, or its value holds {{ or }}");
        }
    }

    private String reference(String name, String secret) {
        if (BEAN.matcher(secret).lookingAt()) {
            return secret;
        }
        return beans.computeIfAbsent(Secrets.check(name, secret), unused -> {
            String bean = "cardwire-" + context.getUuidGenerator().generateUuid();
            context.getRegistry().bind(bean, secret);
            return "#bean:" + bean;
        });
    }
}
