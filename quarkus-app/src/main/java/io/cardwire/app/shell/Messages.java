package io.cardwire.app.shell;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.device.Secrets;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.util.StringHelper;

/** Turns what went wrong into one line that is safe to show. */
public final class Messages {
    private static final Pattern SECRET = Pattern.compile(
            "((?:secret|password|passphrase|token)\\w*=)(?:RAW\\(.*?\\)(?=&|\\s|$)|RAW\\{.*?}|[^&\\s]+)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern LINE_BREAK = Pattern.compile("\\s*\\R\\s*");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");
    private static final Pattern QUERY = Pattern.compile("(?<=\\S)\\?\\S*=\\S*");
    private static final Pattern UNKNOWN_OPTIONS = Pattern.compile("Unknown parameters=\\[\\{(.*)}]", Pattern.DOTALL);
    private static final Pattern OPTION_NAME = Pattern.compile("(?:^|, )([^=,\\s]+)=");

    private Messages() {}

    public static String of(Throwable problem) {
        return requireNonNullElse(problem.getMessage(), problem.getClass().getSimpleName());
    }

    /** The problem and its causes, outermost first. */
    public static List<Throwable> chain(Throwable problem) {
        return Stream.iterate(problem, Objects::nonNull, Throwable::getCause)
                .limit(32) // causes can form a loop
                .toList();
    }

    /** The innermost cause. Camel's wrappers around it repeat whole routes and URIs, secrets included. */
    public static String cause(Throwable problem) {
        List<Throwable> chain = chain(problem);
        String cause = describe(chain.get(chain.size() - 1));
        for (Throwable link : chain) {
            if (link instanceof PropertyBindingException binding && binding.getPropertyName() != null) {
                String option = binding.getPropertyName();
                return cause.contains(option) ? cause : "option " + option + ": " + cause;
            }
        }
        return cause;
    }

    private static String describe(Throwable cause) {
        if (cause instanceof StackOverflowError) {
            return "out of stack; something is nested too deeply";
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory (" + of(cause) + "); give the program less to hold, or more with -Xmx";
        }
        if (cause instanceof URISyntaxException syntax) {
            return "not a valid URI: " + syntax.getReason();
        }
        if (cause instanceof NoSuchEndpointException missing) {
            String scheme = StringHelper.before(missing.getUri(), ":", withoutQuery(missing.getUri()));
            return "unknown component '" + scheme + "'";
        }
        Matcher unknown = UNKNOWN_OPTIONS.matcher(of(cause));
        if (unknown.find()) {
            // Camel lists them only in this text. Their values are left out, since a misspelt option may hold a secret.
            List<String> names = OPTION_NAME
                    .matcher(unknown.group(1))
                    .results()
                    .map(name -> name.group(1))
                    .toList();
            return Secrets.unknownOptions(of(cause), names);
        }
        return QUERY.matcher(of(cause)).replaceAll("");
    }

    /** An endpoint as messages name it: without its options, and without a user and password. */
    public static String withoutQuery(String uri) {
        return uri.replaceFirst("(?s)[?&].*", "").replaceFirst("//[^/]*@", "//");
    }

    /** Takes the values out of each URI and each option among the arguments that the message quotes. */
    public static String withoutValues(String message, String... arguments) {
        String result = message;
        for (String argument : arguments) {
            result = result.replace(argument, withoutQuery(argument).replaceFirst("(?s)^(-[^=]*)=.*", "$1"));
        }
        return result;
    }

    /** One line, with secrets masked and nothing that a terminal would obey. */
    public static String safeLine(String text) {
        String masked = SECRET.matcher(text.strip()).replaceAll("$1xxxxxx");
        return CONTROL.matcher(LINE_BREAK.matcher(masked).replaceAll(" ")).replaceAll("?");
    }
}
