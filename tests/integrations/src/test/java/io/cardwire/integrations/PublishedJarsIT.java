package io.cardwire.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files as they lie in a Maven repository. */
@Tag("system")
class PublishedJarsIT {
    private static final String VERSION = System.getProperty("cardwire.version");
    private static final Map<String, String> MODULES = Map.ofEntries(
            Map.entry("cardwire-device", "io.cardwire.device"),
            Map.entry("cardwire-card", "io.cardwire.card.model"),
            Map.entry("cardwire-card-apps", "io.cardwire.card.apps"),
            Map.entry("camel-serial", "io.cardwire.serial"),
            Map.entry("camel-bdx118", "io.cardwire.bdx118"),
            Map.entry("camel-idgetter", "io.cardwire.idgetter"),
            Map.entry("camel-chipdrive", "io.cardwire.chipdrive"),
            Map.entry("camel-pcsc", "io.cardwire.pcsc"),
            Map.entry("camel-relay", "io.cardwire.relay"),
            Map.entry("camel-outbox", "io.cardwire.outbox"),
            Map.entry("cardwire-quarkus", "io.cardwire.quarkus"),
            Map.entry("cardwire-quarkus-deployment", "io.cardwire.quarkus.deployment"));

    @Test
    void theBomManagesTheseJarsAndNothingElse() throws IOException {
        String bom = Files.readString(file("cardwire-bom", ".pom")).replace("${project.version}", VERSION);
        Pattern dependency =
                Pattern.compile("<dependency><groupId>(.*?)</groupId><artifactId>(.*?)</artifactId><version>(.*?)<");

        assertThat(bom).doesNotContain("<parent>");
        assertThat(dependency
                        .matcher(bom.replaceAll("\\s", ""))
                        .results()
                        .map(found -> found.group(1) + ":" + found.group(2) + ":" + found.group(3)))
                .containsExactlyInAnyOrderElementsOf(MODULES.keySet().stream()
                        .map(name -> "io.cardwire:" + name + ":" + VERSION)
                        .toList());
    }

    @Test
    void eachJarIsANamedModuleAndNoPackageIsSplit() {
        MODULES.forEach((artifact, name) -> assertThat(module(artifact).name()).isEqualTo(name));
        assertThat(MODULES.keySet().stream().flatMap(artifact -> module(artifact).packages().stream()))
                .contains("io.cardwire.card")
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "camel-serial, serial/SerialComponent",
        "cardwire-card, card/CardEvent",
        "camel-bdx118, bdx118/dataformat/Bdx118DataFormat",
        "camel-idgetter, idgetter/IdGetterComponent",
        "camel-chipdrive, chipdrive/ChipdriveComponent",
        "camel-pcsc, pcsc/PcscComponent",
        "camel-outbox, outbox/OutboxComponent",
        "cardwire-quarkus-deployment, quarkus/deployment/SerialProcessor"
    })
    void hasSourcesAndTheJavadocOfItsPublicPackages(String artifact, String type) throws IOException {
        assertThat(entries(attached(artifact, "sources"))).contains("io/cardwire/" + type + ".java");
        assertThat(entries(attached(artifact, "javadoc")))
                .contains("io/cardwire/" + type + ".html")
                .noneMatch(entry -> entry.matches(".*/internal/.*html"));
    }

    @Test
    void theReadersBringNoLibraryButJSerialCommJnaFastCsvCommonsIoAndJacksonsParser() throws IOException {
        try (Stream<Path> jars = Files.list(Application.PROJECTS.resolve("oldest-camel/target/dependency"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", "")))
                    // Commons Codec comes with Camel's file:.
                    .filteredOn(name -> !name.matches("camel-.*|cardwire-.*|slf4j-.*|jakarta\\..*|commons-codec"))
                    .containsExactlyInAnyOrder("jSerialComm", "jna", "fastcsv", "commons-io", "jackson-core");
        }
    }

    private static ModuleDescriptor module(String artifact) {
        return ModuleFinder.of(file(artifact, ".jar")).findAll().stream()
                .map(ModuleReference::descriptor)
                .findFirst()
                .orElseThrow();
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    /** The invoker installs no attachments, so these come from the module's build folder. */
    private static Path attached(String artifact, String classifier) {
        String module =
                artifact.replace("cardwire-quarkus-", "quarkus-extension/").replace("cardwire-", "core/");
        return Path.of("..", "..", module, "target", artifact + "-" + VERSION + "-" + classifier + ".jar");
    }

    private static Path file(String artifact, String suffix) {
        return Path.of(
                System.getProperty("cardwire.repository"),
                "io/cardwire",
                artifact,
                VERSION,
                artifact + "-" + VERSION + suffix);
    }
}
