package io.cardwire.app.cli;

import io.cardwire.app.shell.Failure;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.Expressions;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SysPropConfigSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** System properties, then the environment, then properties files: Quarkus's configuration, before Quarkus starts. */
final class ProgramSettings {
    static final String PREFIX = "cardwire.";

    private final List<ConfigSource> files;
    private final SmallRyeConfig config;

    ProgramSettings(@Nullable Path chosenFile) {
        List<ConfigSource> process =
                List.of(new SysPropConfigSource(), new EnvConfigSource(System.getenv(), EnvConfigSource.ORDINAL));
        String profile = orElse(process, "quarkus.profile", "prod");
        files = SettingsFiles.read(
                profile,
                orElse(process, "quarkus.config.locations", ""),
                chosenFile == null ? orElse(process, PREFIX + "config", "") : chosenFile.toString());
        config = new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withInterceptors(new SettingReferences())
                .withProfile(profile)
                .withSources(process)
                .withSources(files)
                .build();
    }

    private static String orElse(List<ConfigSource> sources, String name, String otherwise) {
        for (ConfigSource source : sources) {
            String value = source.getValue(name);
            if (value != null) {
                return value.isBlank() ? otherwise : value;
            }
        }
        return otherwise;
    }

    /** Null if it is not set, or empty. */
    @Nullable
    String value(String name) {
        String value = config.getConfigValue(name).getValue();
        if (value != null && SettingReferences.REFERENCE.matcher(value).find()) {
            throw Failure.wrongUsage("setting " + name + " refers to a ${name} that has no value");
        }
        return value == null || value.isBlank() ? null : value.strip();
    }

    /** A list, given as words in {@code name} or as {@code name[0]} and so on. Commas do not split, as URIs hold them. */
    List<String> values(String name) {
        List<String> items = config.getIndexedProperties(name);
        int plainRank = rank(name);
        int itemRank = items.stream().mapToInt(this::rank).max().orElse(0);
        List<String> values = new ArrayList<>();
        String words = value(name);
        if (words != null && plainRank >= itemRank) {
            values.addAll(List.of(words.split("\\s+")));
        }
        if (itemRank >= plainRank) {
            items.stream().map(this::value).filter(Objects::nonNull).forEach(values::add);
        }
        return values;
    }

    private int rank(String name) {
        return raw(name).getSourceOrdinal();
    }

    private ConfigValue raw(String name) {
        return Expressions.withoutExpansion(() -> config.getConfigValue(name));
    }

    /** Rejects unknown settings: with a misspelt {@code cardwire.to}, reads would be printed and not delivered. */
    void requireKnown(Supplier<Set<String>> names) {
        Set<String> known = files.isEmpty() ? Set.of() : names.get();
        for (ConfigSource file : files) {
            for (String name : file.getPropertyNames()) {
                if (name.matches("(?i)cardwire\\.([^.]*|target\\.(?!header\\.|kafka\\.).*)")
                        && !known.contains(name.replaceFirst("\\[\\d+]$", ""))) {
                    throw Failure.wrongUsage(
                            "unknown setting " + name + "; there are " + String.join(", ", new TreeSet<>(known)));
                }
            }
        }
    }

    /** Hands what the files set to Quarkus and Camel, which know neither {@code --config} nor other encodings. */
    void export() {
        for (ConfigSource file : files) {
            for (String key : file.getPropertyNames()) {
                String name = key.replaceFirst("^%[^.]*\\.", "");
                String winner = raw(name).getValue();
                if (winner != null && !name.isEmpty()) {
                    System.setProperty(name, winner);
                }
            }
        }
    }
}
