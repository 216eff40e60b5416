package io.cardwire.device;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.ExtendedCamelContext;
import org.apache.camel.spi.ContextServicePlugin;
import org.apache.camel.util.IOHelper;
import org.slf4j.LoggerFactory;

/** Camel logs settings, placeholders and URIs, and masks only the names that it has been told of. This tells it. */
public final class SecretMask implements ContextServicePlugin {
    /** A shorter value is in a secret by chance. */
    private static final int SHORTEST_PART = 4;

    /** For the service loader. */
    public SecretMask() {}

    /** Camel calls this as it builds a context, so secrets are masked also where only a data format has one. */
    @Override
    public void load(CamelContext context) {
        coverOptions(context);
    }

    static void coverOptions(CamelContext context) {
        cover(context, "pseudonymSecret");
        cover(context, "target");
        cover(context, "cardsToken");
        cover(context, "cards"); // a URL can hold a key
    }

    /** Covers the placeholders that this secret may have come from, whatever the user has called them. */
    static void coverSourcesOf(CamelContext context, String secret) {
        // Quarkus would take the text of any environment variable for an expression, and can fail on it.
        Map<Object, Object> settings = new HashMap<>(context.getPropertiesComponent()
                .loadProperties(name -> name.matches("[\\w.-]+") && IOHelper.lookupEnvironmentVariable(name) == null));
        settings.putAll(System.getProperties());
        settings.putAll(System.getenv());
        settings.forEach((name, value) -> {
            String text = value.toString();
            if (text.contains(secret) || (text.length() >= SHORTEST_PART && secret.contains(text))) {
                cover(context, name.toString().replaceAll("[^\\w]", ""));
                cover(context, name.toString().replaceAll("[\\W_]", ""));
            }
        });
    }

    private static void cover(CamelContext context, String name) {
        ExtendedCamelContext camel = context.getCamelContextExtension();
        try {
            String known = requireNonNullElse(camel.getAdditionalSensitiveKeywords(), "");
            Set<String> names = new LinkedHashSet<>(List.of((known + "," + name).split(",")));
            names.remove("");
            camel.setAdditionalSensitiveKeywords(String.join(",", names));
        } catch (NoSuchMethodError e) {
            LoggerFactory.getLogger(SecretMask.class).debug("Camel 4.14 takes no names to mask", e);
        }
    }
}
