package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.InputFile;
import io.cardwire.device.Options;
import io.cardwire.device.Secrets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code cardwire.target.*} settings. Files are read at each call, so a new connection gets a renewed secret. */
final class TargetSettings {
    static final String PREFIX = "cardwire.target.";
    static final String BATCH = "batch";

    private static final Logger LOG = LoggerFactory.getLogger(TargetSettings.class);
    private static final int LARGEST_BATCH = 1000;
    private static final int MAX_FILE_KIBIBYTES = 1024;

    private final Config config;
    private final Target target;

    TargetSettings(Config config, Target target) {
        this.config = config;
        this.target = target;
    }

    /** Rejects at the start any setting that would make every attempt fail. */
    void check() {
        if (password() != null && username() == null && target.protocol() != Target.Protocol.MQTT) {
            throw new WrongTargetException("a password needs " + PREFIX + "username");
        }
        if (token() != null && (target.protocol() != Target.Protocol.HTTP || username() != null)) {
            throw wrong("token", "is for an HTTP target without a user name");
        }
        for (String name : List.of(TlsSettings.CA_FILE, TlsSettings.CERT_FILE, TlsSettings.KEY_FILE)) {
            if (!target.secure() && value(name) != null) {
                throw wrong(name, "is set, but " + target.scheme() + ":// has no TLS; use " + target.scheme() + "s://");
            }
        }
        if (target.secure()) {
            new TlsSettings(this).context();
        }
        warnIfUnused(Target.Protocol.HTTP, BATCH, HttpProxy.URL, HttpAnswer.ACKNOWLEDGED, RequestHeaders.GROUP);
        warnIfUnused(Target.Protocol.KAFKA, KafkaProperties.GROUP);
    }

    /** It is no error, since another target in this process may use the setting. */
    private void warnIfUnused(Target.Protocol user, String... names) {
        for (String name : names) {
            boolean isGroup = name.endsWith(".");
            if (target.protocol() != user && (isGroup ? !group(name, '.').isEmpty() : value(name) != null)) {
                LOG.warn(
                        "{} does not use {}{}, which is for {} targets",
                        target,
                        PREFIX,
                        isGroup ? name + "NAME" : name,
                        user);
            }
        }
    }

    @Nullable
    String username() {
        return target.username() != null ? target.username() : value("username");
    }

    @Nullable
    String password() {
        return target.password() != null ? target.password() : secret("password");
    }

    @Nullable
    String token() {
        String token = secret("token");
        if (token != null && !token.matches("[ -~]+")) {
            throw wrong("token", "must be one line of ASCII");
        }
        return token;
    }

    /** The most events in one POST. */
    int batch() {
        int batch = Options.number(PREFIX + BATCH, requireNonNullElse(value(BATCH), "1"));
        return Options.within(PREFIX + BATCH, batch, 1, LARGEST_BATCH);
    }

    Duration timeout() {
        String text = requireNonNullElse(value("timeout"), "10s");
        Duration timeout = Duration.ofMillis(Options.millis(PREFIX + "timeout", text));
        if (timeout.toSeconds() < 1 || timeout.compareTo(Duration.ofMinutes(10)) > 0) {
            throw wrong("timeout", "accepts 1s to 10m, not '" + text + "'");
        }
        return timeout;
    }

    @Nullable
    String value(String name) {
        return config.getOptionalValue(PREFIX + name, String.class)
                .map(value -> Secrets.check(PREFIX + name, value))
                .orElse(null);
    }

    /**
     * The settings whose names begin so, by the rest of their names, in which case does not count. The values are
     * secrets.
     *
     * @param separator takes the place of a dot, which is how an underscore in a variable's name arrives
     */
    Map<String, String> group(String group, char separator) {
        String start = PREFIX + group;
        List<String> weakestFirst = StreamSupport.stream(
                        config.getPropertyNames().spliterator(), false)
                .filter(name -> name.startsWith(start))
                .sorted(Comparator.comparingInt(
                        name -> config.getConfigValue(name).getSourceOrdinal()))
                .toList();
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String setting : weakestFirst) {
            String name = setting.substring(start.length());
            // A mistyped separator puts the secret into the name, so only a plain name is ever shown.
            if (!name.matches("[\\w.-]+")) {
                throw wrong(group + "NAME", "is written NAME=VALUE, with letters, digits, dots, - and _ in the name");
            }
            String value = value(group + name);
            if (value == null) {
                throw wrong(group + name, "has no value");
            }
            values.put(name.replace('.', separator), value);
        }
        return values;
    }

    @Nullable
    String secret(String name) {
        String value = value(name);
        String stored = file(name + "-file");
        if (value != null && stored != null) {
            throw wrong(name, "and " + name + "-file are both set; keep one");
        }
        return stored == null ? value : stored.replaceFirst("[\\r\\n]+\\z", "");
    }

    /** The text of the file that this setting names. */
    @Nullable
    String file(String name) {
        String path = value(name);
        if (path == null) {
            return null;
        }
        String text;
        try {
            text = InputFile.read(Path.of(path), MAX_FILE_KIBIBYTES);
        } catch (Failure e) {
            throw wrong(name, "names " + e.getMessage());
        }
        if (text.isBlank()) {
            throw wrong(name, "names " + path + ", which is empty");
        }
        return text;
    }

    static WrongTargetException wrong(String name, String problem) {
        return new WrongTargetException(PREFIX + name + " " + problem);
    }
}
