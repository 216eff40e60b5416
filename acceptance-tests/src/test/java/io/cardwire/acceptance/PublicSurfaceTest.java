package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public keeps working, so config/public-api.txt lists it, and a change to it is a decision. */
class PublicSurfaceTest {
    private static final Path LIST = Path.of("..", "config", "public-api.txt");
    private static final List<String> SURFACE = new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .importPackages(
                            "io.cardwire.serial",
                            "io.cardwire.card",
                            "io.cardwire.bdx118",
                            "io.cardwire.idgetter",
                            "io.cardwire.chipdrive",
                            "io.cardwire.outbox")
                    .stream()
                    // Camel generates the configurers and URI factories, for itself.
                    .filter(type -> !type.getName().matches(".*(\\.internal\\..*|Configurer|UriFactory)"))
                    .map(JavaClass::reflect)
                    .filter(PublicSurfaceTest::isVisible)
                    .flatMap(PublicSurfaceTest::signatures)
                    .sorted()
                    .toList();

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        int visible = Modifier.PUBLIC | (Modifier.isFinal(type.getModifiers()) ? 0 : Modifier.PROTECTED);
        return Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & visible) != 0 && !member.isSynthetic())
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(signature -> type.getName() + ": " + signature.replace(type.getName() + ".", ""))
                .map(line -> line.replaceAll("java\\.lang\\.|java\\.util\\.|io\\.cardwire\\.| synchronized", ""))
                .filter(line -> !line.matches(".* (equals|hashCode|toString|values|valueOf)\\(.*"));
    }

    @Test
    void itIsWhatTheListSays() throws IOException {
        if (Boolean.getBoolean("docs.rewrite")) {
            Files.write(LIST, SURFACE);
        }
        List<String> promised = Files.readAllLines(LIST);

        assertThat(SURFACE).as("promised, so it must stay").containsAll(promised);
        assertThat(promised)
                .as("new; if users need it, run with -Ddocs.rewrite")
                .containsAll(SURFACE);
    }

    @Test
    void itNamesNoInternalType() {
        assertThat(SURFACE).isNotEmpty().noneMatch(line -> line.contains(".internal."));
    }
}
