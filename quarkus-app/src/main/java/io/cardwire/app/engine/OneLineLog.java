package io.cardwire.app.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.cardwire.app.shell.Messages;
import io.quarkus.bootstrap.logging.InitialConfigurator;
import io.quarkus.logging.LoggingFilter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import org.apache.camel.util.StringHelper;
import org.jboss.logmanager.ExtHandler;
import org.jboss.logmanager.ExtLogRecord;

/** Makes each log record one line: the message and its cause. With {@code --verbose}, stack traces stay. */
@LoggingFilter(name = "one-line")
public final class OneLineLog implements Filter {
    /** The system property that keeps stack traces. */
    public static final String VERBOSE = "cardwire.verbose";

    /** Camel's error handler appends a table of the steps taken under this heading. */
    private static final String HISTORY = "\n\nMessage History";

    /** Camel logs some failed starts before it throws them, and the program reports what is thrown. */
    private static final Pattern FAILED_START =
            Pattern.compile("^Error starting CamelContext |^(Lifecycle strategy|CamelContext) \\S+ vetoed ");

    /** Quarkus has no setting for this, and would write in the locale's charset. */
    static void useUtf8() {
        for (Handler handler : InitialConfigurator.DELAYED_HANDLER.getHandlers()) {
            if (handler instanceof ExtHandler console) {
                console.setCharset(UTF_8);
            }
        }
    }

    @Override
    public boolean isLoggable(LogRecord entry) {
        if (entry instanceof ExtLogRecord record) {
            @SuppressWarnings("deprecation") // the replacement needs the handler's formatter, which a filter lacks
            String message = requireNonNullElse(record.getFormattedMessage(), "");
            Throwable thrown = record.getThrown();
            if (FAILED_START.matcher(message).find() || (thrown != null && RetryLog.isRepeat(Messages.cause(thrown)))) {
                return false;
            }
            message = StringHelper.before(message, HISTORY, message);
            UnquotedFailure unquoted = thrown == null ? null : UnquotedFailure.of(thrown);
            if (unquoted != null) {
                message = unquoted.replaceIn(message);
                thrown = unquoted;
            }
            if (thrown != null && !message.contains(Messages.cause(thrown))) {
                message += ": " + Messages.cause(thrown);
            }
            String trace = thrown != null && Boolean.getBoolean(VERBOSE) ? trace(thrown) : "";
            record.setMessage(Messages.safeLine(message) + trace, ExtLogRecord.FormatStyle.NO_FORMAT);
            record.setThrown(null);
            record.setParameters(null);
        }
        return true;
    }

    private static String trace(Throwable thrown) {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return trace.toString()
                .lines()
                .map(line -> "\n    " + Messages.safeLine(line))
                .collect(joining());
    }
}
