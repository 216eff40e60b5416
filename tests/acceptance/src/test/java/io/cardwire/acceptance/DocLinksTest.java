package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** Follows each relative link in the README and the docs, in the source and as the two packages hold them. */
class DocLinksTest {
    private static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final String FROM_THE_SOURCE = "//fileSet[directory='${project.basedir}/..']//include";

    @Test
    void everyLinkInTheSourceResolves() throws IOException {
        assertThat(deadLinks(ROOT, pages(), Files::exists)).isEmpty();
    }

    @Test
    void everyLinkInTheArchiveResolves() throws Exception {
        assertNoDeadLinksAmong(inTheArchive());
    }

    @Test
    void everyLinkInTheDebianPackageResolves() throws Exception {
        List<String> patterns = values("pom.xml", "//data[mapper/prefix='/usr/share/doc/cardwire']/includes");

        assertNoDeadLinksAmong(
                inTheArchive().stream().filter(matching(patterns)).toList());
    }

    @Test
    void thePagesThatTheServiceFilesNameExist() throws IOException {
        String text = Files.readString(ROOT.resolve("packaging/system/cardwire.service"))
                + Files.readString(ROOT.resolve("packaging/system/cardwire.properties"));

        assertThat(Pattern.compile("docs/[\\w-]+\\.md").matcher(text).results().map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(ROOT.resolve(page)).exists());
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("a.md"), """
                # The `outbox:` component
                ## Twice
                ## Twice
                [good](#the-outbox-component) [good](a.md#twice-1) [foreign](https://example.org/b.md)
                [no file](b.md) [no heading](a.md#twice-2) [only a comment](#comment)
                ```sh
                # comment
                [no link](c.md)
                ```
                """);

        assertThat(deadLinks(folder, List.of(page), Files::exists))
                .containsExactly("a.md: ](b.md)", "a.md: ](a.md#twice-2)", "a.md: ](#comment)");
    }

    private static void assertNoDeadLinksAmong(List<Path> packaged) throws IOException {
        assertThat(packaged).containsAll(pages());
        // A link may also name a folder, which is there if a packaged file is in it.
        assertThat(deadLinks(ROOT, pages(), target -> packaged.stream().anyMatch(file -> file.startsWith(target))))
                .isEmpty();
    }

    private static List<String> deadLinks(Path root, List<Path> pages, Predicate<Path> exists) throws IOException {
        List<String> dead = new ArrayList<>();
        for (Path page : pages) {
            for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                String anchor = link.group(2);
                if (!exists.test(target) || (anchor != null && !anchors(target).contains(anchor))) {
                    dead.add(root.relativize(page) + ": " + link.group());
                }
            }
        }
        return dead;
    }

    /** As GitHub makes them: lower case, no punctuation, dashes for spaces, and a number after a repeat. */
    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        Map<String, Integer> uses = new HashMap<>();
        for (MatchResult heading : HEADING.matcher(prose(page)).results().toList()) {
            String anchor = heading.group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("(?U)[^\\w -]", "")
                    .replace(' ', '-');
            int repeats = uses.merge(anchor, 1, Integer::sum) - 1;
            anchors.add(repeats == 0 ? anchor : anchor + "-" + repeats);
        }
        return anchors;
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<Path> pages() throws IOException {
        return files(List.of("README.md", "docs/*.md"));
    }

    private static List<Path> inTheArchive() throws Exception {
        return files(values("archives/common.xml", FROM_THE_SOURCE));
    }

    private static List<Path> files(List<String> patterns) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String pattern : patterns) {
            try (Stream<Path> tree = Files.walk(ROOT.resolve(pattern.split("/")[0]))) {
                tree.filter(Files::isRegularFile)
                        .filter(matching(List.of(pattern)))
                        .forEach(files::add);
            }
        }
        return files;
    }

    /** Each pattern is a glob below the source's root, or several with commas between them. */
    private static Predicate<Path> matching(List<String> patterns) {
        var matcher = ROOT.getFileSystem().getPathMatcher("glob:{" + String.join(",", patterns) + "}");
        return file -> matcher.matches(ROOT.relativize(file));
    }

    private static List<String> values(String packagingFile, String xpath) throws Exception {
        var xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(ROOT.resolve("packaging").resolve(packagingFile).toFile());
        var nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, xml, XPathConstants.NODESET);
        List<String> values = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            values.add(nodes.item(i).getTextContent());
        }
        return values;
    }
}
