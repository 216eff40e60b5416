package io.cardwire.pcsc.internal.service;

/** The way to one reader. After a look has failed, it is closed and not used again. */
public interface ReaderLink {
    /** What a look found, compared with the one before. */
    enum Finding {
        EMPTY,
        /** The card that was there at the last look, or the first since the slot was empty. */
        CARD,
        /** The same card as far as anyone can tell, but a swap could have been hidden. */
        LIKELY_SAME_CARD,
        /** The card was taken out between the looks, and one was put in. */
        SWAPPED_CARD,
        /** A card is in, and nothing tells whether it has stayed in. */
        UNCERTAIN_CARD
    }

    Finding look() throws PcscFault;

    /** A connection works only with the card that is in now. This may wait for another program's transaction. */
    CardConnection connect() throws PcscFault;

    void close();
}
