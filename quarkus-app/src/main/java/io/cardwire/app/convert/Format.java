package io.cardwire.app.convert;

import io.cardwire.device.internal.Options;
import java.util.List;

/** The data formats, and the options that each takes. */
enum Format {
    BDX118("--preset", "--from", "--layout", "--hex"),
    IDGETTER("--card-type"),
    WIEGAND26("--card-type", "--encoding", "--d0", "--d1", "--hex"),
    WIEGAND42("--card-type", "--encoding", "--d0", "--d1", "--hex"),
    MAG_SWIPE("--card-type", "--encoding", "--d0", "--d1", "--hex"),
    PR_DISPLAY("--record", "--hex");

    private final String options;

    Format(String... options) {
        this.options = String.join(" ", options);
    }

    boolean takes(String option) {
        return List.of(options.split(" ")).contains(option);
    }

    @Override
    public String toString() {
        return Options.spelling(this);
    }
}
