package io.cardwire.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The published jars: their module names, and the promised packages that a dependency on each of them brings. */
final class ArtifactSurface {
    private static final Pattern OWN_ID = Pattern.compile("</parent>\\s*<artifactId>(.*?)<");
    private static final Pattern MODULE_NAME = Pattern.compile("<module\\.name>(.*?)<");
    private static final Pattern PLAIN_DEPENDENCY = Pattern.compile(
            "<groupId>io\\.cardwire</groupId>\\s*<artifactId>([^<]*)</artifactId>\\s*(<version>[^<]*</version>\\s*)?</dependency>");

    private final Map<String, Path> folders = new HashMap<>();
    private final Map<String, String> poms = new HashMap<>();

    ArtifactSurface(Path root) throws IOException {
        try (Stream<Path> markers = Files.find(root, 3, (path, attributes) -> path.endsWith(".published"))) {
            for (Path marker : markers.toList()) {
                String pom = Files.readString(marker.resolveSibling("pom.xml"));
                folders.put(first(OWN_ID, pom), marker.getParent());
                poms.put(first(OWN_ID, pom), pom);
            }
        }
    }

    List<String> facts() {
        List<String> facts = new ArrayList<>();
        poms.forEach((artifact, pom) -> {
            facts.add("artifact " + artifact + ": is the module " + first(MODULE_NAME, pom));
            JavaSurface.CLASSES.stream()
                    .filter(type -> type.getEnclosingClass() == null && brings(artifact, type))
                    .forEach(type -> facts.add("artifact " + artifact + ": brings " + type.getPackageName()));
        });
        return facts;
    }

    private boolean brings(String artifact, Class<?> type) {
        String source = "src/main/java/" + type.getName().replace('.', '/') + ".java";
        return Files.exists(folders.get(artifact).resolve(source))
                || PLAIN_DEPENDENCY
                        .matcher(poms.get(artifact))
                        .results()
                        .map(dependency -> dependency.group(1))
                        .filter(poms::containsKey)
                        .anyMatch(dependency -> brings(dependency, type));
    }

    private static String first(Pattern pattern, String pom) {
        Matcher matcher = pattern.matcher(pom);
        if (!matcher.find()) {
            throw new AssertionError("a published pom lacks " + pattern);
        }
        return matcher.group(1);
    }
}
