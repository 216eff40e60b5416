package io.cardwire.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A way to have a job done: the Java API, or a program's YAML routes or command line. */
record SweepInterface(Kind kind, String program) {
    static final SweepInterface JAVA = new SweepInterface(Kind.JAVA, "java");

    enum Kind {
        JAVA,
        YAML,
        COMMAND
    }

    boolean has(SweepCase job) {
        return switch (kind) {
            case JAVA -> !job.steps().isEmpty();
            case YAML -> !job.steps().isEmpty() && !job.steps().contains(" > " + PlainCamel.INSERT);
            case COMMAND -> !job.command().isEmpty();
        };
    }

    /** What starts the job on this rig. */
    List<String> command(SweepCase job, SweepRig rig) throws IOException {
        Stream<String> arguments =
                switch (kind) {
                    case JAVA ->
                        Stream.concat(plainCamel(), job.routes().stream().map(uris -> String.join(" ", uris)));
                    case YAML ->
                        Stream.of(
                                "run",
                                Files.writeString(rig.file("routes.yaml"), rig.fill(yaml(job)))
                                        .toString());
                    case COMMAND -> Stream.of(job.command().split(" "));
                };
        return Stream.concat(Stream.of(program), arguments.map(rig::fill)).toList();
    }

    /** With the options of ./cardwire, so that the two compare. */
    private static Stream<String> plainCamel() {
        return Stream.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms16m",
                "-cp",
                System.getProperty("java.class.path"),
                PlainCamel.class.getName());
    }

    private static String yaml(SweepCase job) {
        StringBuilder yaml = new StringBuilder();
        for (List<String> uris : job.routes()) {
            yaml.append("- from:\n    uri: \"%s\"\n    steps:\n".formatted(uris.get(0)));
            uris.stream().skip(1).forEach(uri -> yaml.append("      - to: \"%s\"\n".formatted(uri)));
        }
        return yaml.toString();
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (program.endsWith("-runner") ? ", native" : ", JVM");
    }
}
