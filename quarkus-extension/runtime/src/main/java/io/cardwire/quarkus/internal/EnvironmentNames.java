package io.cardwire.quarkus.internal;

import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets a variable such as {@code CAMEL_COMPONENT_BDX118_REJECT_ON} set an option of two words. Quarkus would list it as
 * {@code reject.on}, which Camel takes for a property of an object called reject.
 */
public final class EnvironmentNames implements ConfigSourceInterceptor {
    private static final long serialVersionUID = 1;
    private static final Pattern OPTION = Pattern.compile(
            "(camel\\.(?:component|dataformat)\\."
                    + "(?:bdx118|chipdrive|idgetter|outbox|pcsc|relay|serial|wiegand26|wiegand42|magswipe|prdisplay|visitorcsv)\\.(?:configuration\\.)?)(.+)");

    /** For the service loader. */
    public EnvironmentNames() {}

    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        return context.proceed(name);
    }

    @Override
    public Iterator<String> iterateNames(ConfigSourceInterceptorContext context) {
        Set<String> names = new LinkedHashSet<>();
        context.iterateNames().forEachRemaining(name -> names.add(respelt(name)));
        return names.iterator();
    }

    private static String respelt(String name) {
        Matcher option = OPTION.matcher(name);
        return option.matches() && System.getenv(name.replace('.', '_').toUpperCase(Locale.ROOT)) != null
                ? option.group(1)
                                .replace("magswipe", "magSwipe")
                                .replace("prdisplay", "prDisplay")
                                .replace("visitorcsv", "visitorCsv")
                        + option.group(2).replace('.', '-')
                : name;
    }
}
