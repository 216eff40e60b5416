package io.cardwire.idgetter.internal.list;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last good version of a card list. One thread calls {@link #poll}; any may look cards up. */
public final class WatchedCardList {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedCardList.class);

    private final Path file;
    private volatile EnrolledCards cards;
    private volatile @Nullable String problem;
    private String loadedVersion;
    private String seenVersion;

    /** @throws IOException if the list is broken, as there is no earlier one to go on with */
    public WatchedCardList(Path file) throws IOException {
        this.file = file;
        loadedVersion = version();
        seenVersion = loadedVersion;
        cards = EnrolledCards.load(file);
        announce();
    }

    public EnrolledCards cards() {
        return cards;
    }

    /** What is wrong with the file as it is now, if anything. */
    public @Nullable String problem() {
        return problem;
    }

    /** Loads a changed file once it has stayed the same for two polls: half a list could resolve a shared code. */
    public void poll() {
        String version = version();
        boolean steady = version.equals(seenVersion);
        seenVersion = version;
        if (!steady || version.equals(loadedVersion)) {
            return;
        }
        try {
            EnrolledCards loaded = EnrolledCards.load(file);
            if (!version().equals(version)) {
                return;
            }
            cards = loaded;
            problem = null;
            announce();
        } catch (IOException e) {
            problem = e.getMessage();
            LOG.warn("Card list {}. The last good list, of {} cards, stays in use", problem, cards.size());
        }
        loadedVersion = version;
    }

    private void announce() {
        int skipped = cards.skippedRows();
        LOG.info(
                "Card list {} has {} cards{}",
                file,
                cards.size(),
                skipped == 0
                        ? ""
                        : "; " + skipped + " rows with no number, a foreigner's or an ambiguous one are left out");
        cards.doubts().forEach(doubt -> LOG.warn("Card list {}, {}", file, doubt));
    }

    private String version() {
        try {
            // Where there is one, the inode's change time also shows a copy that kept size and date, and a chmod.
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            return new TreeMap<>(Files.readAttributes(
                            file, unix ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,fileKey"))
                    .toString();
        } catch (IOException e) {
            return e.getClass().getName();
        }
    }
}
