package io.cardwire.card.apps.eid;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.CardFault;
import java.util.Locale;

/** The files that are read from an eID, each with a limit well above what cards hold. */
public enum EidFile {
    IDENTITY("DF014031", 2048),
    IDENTITY_SIGNATURE("DF014032", 1024),
    ADDRESS("DF014033", 1024),
    ADDRESS_SIGNATURE("DF014034", 1024),
    PHOTO("DF014035", 16_384),
    BASIC_KEY("DF014040", 1024),
    AUTHENTICATION_CERTIFICATE("DF005038", 8192),
    CA_CERTIFICATE("DF00503A", 8192),
    REGISTER_CERTIFICATE("DF00503C", 8192);

    private final String path;
    private final int limit;

    EidFile(String path, int limit) {
        this.path = path;
        this.limit = limit;
    }

    /** In hex, from the master file. */
    public String path() {
        return "3F00" + path;
    }

    int limit() {
        return limit;
    }

    CardFault incomplete(String fault) {
        return new CardFault(ErrorKind.INCOMPLETE, "the eID's " + this + " " + fault + "; insert the card again");
    }

    CardFault malformed(String fault) {
        return new CardFault(ErrorKind.MALFORMED, "the eID's " + this + " is malformed: " + fault);
    }

    CardFault unproven(String fault) {
        return new CardFault(ErrorKind.SIGNATURE, "the eID's " + this + " " + fault);
    }

    /** The file's name in messages. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ') + " file";
    }
}
