package io.cardwire.outbox.internal;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An index of the events in one folder. Each is one file, named by a sequence number, so order needs no clock. */
public final class EventFiles {
    static final String EVENT = "event";

    private static final int BLOCK = 4096;
    private static final int DIGITS = 18;
    private static final Pattern NAME = Pattern.compile("(\\d{" + DIGITS + "})\\.([a-z0-9-]+)");

    private final Path folder;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private long bytes;

    /**
     * @param suffix in {@code aside/}, the reason
     * @param since when it began to wait, in milliseconds of the epoch
     */
    public record Entry(String suffix, long space, long since) {}

    public EventFiles(Path folder) {
        this.folder = folder;
    }

    /** Format 1 allows an event to wait as {@code N.tmp}. A copy such as {@code N.bak} must not hide its event. */
    public static EventFiles listPending(Path folder) throws IOException {
        return list(folder, "*.{event,tmp}");
    }

    /** Files with other names are not ours, and are left alone. A folder that was removed is empty. */
    public static EventFiles list(Path folder) throws IOException {
        return list(folder, "*");
    }

    private static EventFiles list(Path folder, String glob) throws IOException {
        EventFiles found = new EventFiles(folder);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            for (Path file : files) {
                found.look(file);
            }
            return found;
        } catch (NoSuchFileException e) {
            return found;
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    private void look(Path file) throws IOException {
        Matcher name = NAME.matcher(file.getFileName().toString());
        try {
            if (name.matches() && !hasEventFile(Long.parseLong(name.group(1)))) {
                BasicFileAttributes facts =
                        Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                long since = Math.min(facts.lastModifiedTime().toMillis(), System.currentTimeMillis());
                add(Long.parseLong(name.group(1)), name.group(2), facts.size(), since);
            }
        } catch (NoSuchFileException e) {
            // It was delivered or moved meanwhile.
        }
    }

    private boolean hasEventFile(long sequence) {
        Entry entry = entries.get(sequence);
        return entry != null && entry.suffix().equals(EVENT);
    }

    public NavigableMap<Long, Entry> entries() {
        return Collections.unmodifiableNavigableMap(entries);
    }

    public long bytes() {
        return bytes;
    }

    /** Where this event is, or would be. */
    public Path file(long sequence) {
        Entry entry = entries.get(sequence);
        return file(sequence, entry == null ? EVENT : entry.suffix());
    }

    private Path file(long sequence, String suffix) {
        String number = Long.toString(sequence);
        return folder.resolve("0".repeat(DIGITS - number.length()) + number + "." + suffix);
    }

    void moveIn(Path file, long sequence, String suffix, long since) throws IOException {
        add(sequence, suffix, Files.move(file, file(sequence, suffix)).toFile().length(), since);
    }

    void add(long sequence, String suffix, long length, long since) {
        forget(sequence);
        entries.put(sequence, new Entry(suffix.intern(), spaceFor(length), since));
        bytes += spaceFor(length);
    }

    void forget(long sequence) {
        Entry entry = entries.remove(sequence);
        bytes -= entry == null ? 0 : entry.space();
    }

    /** The length rounded up to whole blocks, which is the space that a file takes on disk. */
    static long spaceFor(long length) {
        return Math.max(1, (length + BLOCK - 1) / BLOCK) * BLOCK;
    }
}
