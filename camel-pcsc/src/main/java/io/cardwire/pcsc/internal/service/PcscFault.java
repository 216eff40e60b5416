package io.cardwire.pcsc.internal.service;

import java.io.IOException;

/** A PC/SC call failed. The message names the cause and its remedy, and holds no card data. */
public final class PcscFault extends IOException {
    /** Before another attempt after {@link Kind#DENIED}, as pcscd logs each refusal. */
    public static final long DENIED_PAUSE_MILLIS = 5000;

    private static final long serialVersionUID = 1L;

    public enum Kind {
        NO_SERVICE(SystemAdvice.HERE.noService()),
        DENIED("pcscd does not admit this user; allow org.debian.pcsc-lite.access_pcsc and access_card in a polkit"
                + " rule, as the package's 60-cardwire.rules does for the user cardwire"),
        NO_READER("the reader is gone or does not answer; plug it in again"),
        NO_CARD("the card was pulled out"),
        MUTE("the card is mute: it may be upside down, dirty or dead"),
        BUSY("another program keeps the card to itself; close that program"),
        RESET("another program has reset the card"),
        BROKEN_EXCHANGE("the exchange with the card broke off; insert the card again");

        private final String advice;

        Kind(String advice) {
            this.advice = advice;
        }

        public String advice() {
            return advice;
        }
    }

    private final Kind kind;

    public PcscFault(Kind kind) {
        this(kind, kind.advice);
    }

    public PcscFault(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether the fault says nothing about the card or the reader, and passes once the other program is done. */
    public boolean isOfAnotherProgram() {
        return kind == Kind.BUSY || kind == Kind.RESET;
    }
}
