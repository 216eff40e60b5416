package io.cardwire.app.cli;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.InputFile;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Reads the properties files that Quarkus would, and the one of {@code --config}, however an editor saved them. */
final class SettingsFiles {
    private static final int MAX_KIBIBYTES = 1024;

    /** A line that goes on is indented, which tells it from the setting after a password's last backslash. */
    private static final String GOES_ON = "(\\r\\n?|\\n)[ \\t]+(?=\\S)";

    private static final String ESCAPE = "\\\\([\\\\:=#! ]|u\\p{XDigit}{4}|" + GOES_ON + ")";
    private static final String COMMENT = "(?<![^\\r\\n])[ \\t]*[#!][^\\r\\n]*";
    private static final Pattern BACKSLASH = Pattern.compile(COMMENT + "|" + ESCAPE + "|\\\\");
    private static final Pattern SETTING = Pattern.compile(COMMENT + "|(" + ESCAPE + "|[^\\r\\n])++");

    private SettingsFiles() {}

    /** A later file wins over an earlier one. Locations are comma-separated files, file: URIs or folders. */
    static List<ConfigSource> read(String profile, String locations, String chosen) {
        List<Path> files = new ArrayList<>();
        Stream.of("application.properties", "application-" + profile + ".properties")
                .map(name -> Path.of("config", name))
                .filter(Files::exists)
                .forEach(files::add);
        Stream.of(locations.split(","))
                .map(String::strip)
                .filter(location -> !location.isEmpty())
                .forEach(location -> files.addAll(InputFile.filesAt(path(location), ".*\\.properties")));
        if (!chosen.isEmpty()) {
            files.add(Path.of(chosen));
        }
        List<ConfigSource> sources = new ArrayList<>();
        int ordinal = EnvConfigSource.ORDINAL - files.size();
        for (Path file : files) {
            sources.add(new PropertiesConfigSource(read(file), file.toString(), ordinal++));
        }
        return sources;
    }

    private static Path path(String location) {
        return location.startsWith("file:/")
                ? Path.of(URI.create(location))
                : Path.of(location.replaceFirst("^file:", ""));
    }

    private static Properties read(Path file) {
        String text = InputFile.read(file, MAX_KIBIBYTES);
        if (File.separatorChar == '\\') {
            text = SETTING.matcher(text).replaceAll(found -> Matcher.quoteReplacement(keepPaths(found.group())));
        }
        requireNoLoneBackslash(file, text);
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }

    /** One backslash that escapes nothing shows that all of a setting's are meant as written, as in a Windows path. */
    private static String keepPaths(String setting) {
        boolean asWritten = BACKSLASH
                .matcher(setting)
                .results()
                .anyMatch(found -> found.group().equals("\\"));
        return asWritten ? setting.replaceAll("\\\\(?!" + GOES_ON + ")", "$0$0") : setting;
    }

    /** Java would drop it from a password or a path without a word, or make a tab of it and the t that follows. */
    private static void requireNoLoneBackslash(Path file, String text) {
        Matcher found = BACKSLASH.matcher(text);
        while (found.find()) {
            if (found.group().equals("\\")) {
                throw Failure.wrongUsage(
                        file + ":" + text.substring(0, found.end()).lines().count()
                                + ": write a backslash twice, or indent the line that it continues on");
            }
        }
    }
}
