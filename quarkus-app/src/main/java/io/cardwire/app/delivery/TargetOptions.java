package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.CamelContext;
import org.apache.camel.support.component.PropertyConfigurerSupport;
import org.jspecify.annotations.Nullable;

/** The query of a broker's URL. Its values are written as those of a Camel endpoint, placeholders included. */
final class TargetOptions {
    private final Map<String, String> values = new HashMap<>();
    private final CamelContext context;

    /** @param accepted the options that cannot weaken the promise of delivery */
    TargetOptions(Target target, Set<String> accepted, CamelContext context) {

        this.context = context;
        for (String option : requireNonNullElse(target.query(), "").split("&", -1)) {
            String[] parts = option.split("=", 2);
            if (parts.length == 2 && accepted.contains(parts[0])) {
                values.put(parts[0], Target.decode(parts[1]));
            } else if (!option.isEmpty()) {
                throw new WrongTargetException("the options of a target on " + target.scheme() + ":// are "
                        + String.join(", ", new TreeSet<>(accepted)) + "; write NAME=VALUE, with & between them");
            }
        }
    }

    <T> T get(String name, Class<T> type, T otherwise) {
        T value = find(name, type);
        return value == null ? otherwise : value;
    }

    <T> @Nullable T find(String name, Class<T> type) {
        String text = values.get(name);
        try {
            return text == null
                    ? null
                    : PropertyConfigurerSupport.property(context, type, context.resolvePropertyPlaceholders(text));
        } catch (RuntimeException e) {
            throw wrong(name, "has a wrong value");
        }
    }

    static WrongTargetException wrong(String name, String problem) {
        return new WrongTargetException("the target's option " + name + " " + problem);
    }
}
