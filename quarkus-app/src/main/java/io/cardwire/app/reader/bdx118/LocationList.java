package io.cardwire.app.reader.bdx118;

import static java.util.stream.Collectors.joining;

import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Locations in words, such as {@code fields (1-3, 5), checksum (43)}. */
final class LocationList {
    private LocationList() {}

    static String of(Collection<Integer> locations) {
        Map<String, List<Integer>> byOption = new LinkedHashMap<>();
        new TreeSet<>(locations)
                .forEach(location -> byOption.computeIfAbsent(Locations.option(location), option -> new ArrayList<>())
                        .add(location));
        return byOption.entrySet().stream()
                .map(option -> option.getKey() + " (" + ranges(option.getValue()) + ")")
                .collect(joining(", "));
    }

    private static String ranges(List<Integer> sorted) {
        List<String> ranges = new ArrayList<>();
        for (int first : sorted) {
            if (!sorted.contains(first - 1)) {
                int last = first;
                while (sorted.contains(last + 1)) {
                    last++;
                }
                ranges.add(first == last ? Integer.toString(first) : first + "-" + last);
            }
        }
        return String.join(", ", ranges);
    }
}
