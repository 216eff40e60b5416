package io.cardwire.app.engine;

import com.fasterxml.jackson.core.JacksonException;
import io.cardwire.app.shell.Messages;
import io.cardwire.card.CardEvent;
import java.util.regex.Pattern;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.apache.camel.TypeConversionException;
import org.apache.camel.component.bean.MethodNotFoundException;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.jspecify.annotations.Nullable;

/** Stands in the log for a library's exception that quotes the value it failed on, which may be from a card. */
final class UnquotedFailure extends Exception {
    private static final long serialVersionUID = 1;
    private static final String HIDDEN = "; the details are not shown, as they may quote a card";

    /** jq finds a misspelt name only when it gets there. These messages quote just the expression. */
    private static final Pattern UNKNOWN_NAME =
            Pattern.compile("Function \\w+/\\d+ does not exist|\\$\\w+ is not defined");

    private final Throwable original;

    private UnquotedFailure(String summary, Throwable original, Throwable quoting) {
        super(summary);
        this.original = original;
        setStackTrace(quoting.getStackTrace());
    }

    /** Null if neither the problem nor any of its causes is of a kind that quotes values. */
    static @Nullable UnquotedFailure of(Throwable problem) {
        for (Throwable link : Messages.chain(problem)) {
            String summary = summary(link);
            if (summary != null) {
                return new UnquotedFailure(summary, problem, link);
            }
        }
        return null;
    }

    private static @Nullable String summary(Throwable link) {
        if (link instanceof JsonQueryException) {
            // The expression's own error() throws a subclass, with any text.
            boolean misspelt = link.getClass() == JsonQueryException.class
                    && UNKNOWN_NAME.matcher(Messages.of(link)).matches();
            return misspelt ? "jq: " + Messages.of(link) : "a jq expression failed" + HIDDEN;
        }
        if (link instanceof TypeConversionException conversion) {
            // Cardwire's own converter gives a cause that quotes nothing.
            return conversion.getToType() == CardEvent.class
                    ? "cannot convert to a card event: " + Messages.cause(conversion)
                    : "cannot convert to " + conversion.getToType().getName() + HIDDEN;
        }
        if (link instanceof HttpOperationFailedException answer) { // a query may hold a key, or a card's number
            return Messages.withoutQuery(answer.getUri()) + " answered HTTP " + answer.getStatusCode();
        }
        if (link instanceof MethodNotFoundException missing && missing.getBean() != null) {
            return missing.getBean().getClass().getName() + " has no method " + missing.getMethodName();
        }
        return link instanceof JacksonException ? "cannot read or write the JSON" + HIDDEN : null;
    }

    /** Camel ends a log message with the exception's class and text, and each wrapper repeats its cause's. */
    String replaceIn(String message) {
        int end = message.length();
        for (Throwable link : Messages.chain(original)) {
            end = firstOf(link.getClass().getName(), message, end);
            end = firstOf(Messages.of(link), message, end);
        }
        return end == message.length() ? message : message.substring(0, end).replaceFirst("\\[$", "") + getMessage();
    }

    private static int firstOf(String part, String message, int limit) {
        int start = message.indexOf(part);
        return start < 0 ? limit : Math.min(start, limit);
    }
}
