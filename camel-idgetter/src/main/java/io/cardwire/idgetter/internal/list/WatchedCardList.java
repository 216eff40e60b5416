package io.cardwire.idgetter.internal.list;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last good version of a card list. One thread calls {@link #poll}; any may look cards up. */
public final class WatchedCardList {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedCardList.class);

    private final Path file;
    private final Consumer<CardList> onLoad;
    private volatile CardList cards;
    private volatile @Nullable String problem;
    private String loadedVersion;
    private String seenVersion;

    /**
     * @param onLoad is given each good version, the first one too
     * @throws IOException if the list is broken, as there is no earlier one to go on with
     */
    public WatchedCardList(Path file, Consumer<CardList> onLoad) throws IOException {
        this.onLoad = onLoad;
        this.file = file;
        loadedVersion = version();
        seenVersion = loadedVersion;
        cards = CardList.load(file);
        onLoad.accept(cards);
        logLoaded();
    }

    public CardList cards() {
        return cards;
    }

    /** What is wrong with the file as it is now, if anything. */
    public @Nullable String problem() {
        return problem;
    }

    /** Loads a changed file once it has stayed the same for two polls, so that a half-written list is never used. */
    public void poll() {
        String version = version();
        boolean steady = version.equals(seenVersion);
        seenVersion = version;
        if (!steady || version.equals(loadedVersion)) {
            return;
        }
        try {
            CardList loaded = CardList.load(file);
            if (!version().equals(version)) {
                return;
            }
            onLoad.accept(loaded);
            cards = loaded;
            problem = null;
            logLoaded();
        } catch (IOException e) {
            problem = e.getMessage();
            LOG.warn("Card list {}. The last good list, of {} cards, stays in use", problem, cards.size());
        }
        loadedVersion = version;
    }

    private void logLoaded() {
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
