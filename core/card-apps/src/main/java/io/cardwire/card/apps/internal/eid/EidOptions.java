package io.cardwire.card.apps.internal.eid;

import org.jspecify.annotations.Nullable;

/** The options of every reader that reaches an eID's files, with their descriptions. */
public record EidOptions(
        @Nullable String trustStore, @Nullable String testSigners, boolean photo, boolean challenge) {
    public static final String TRUST_STORE_HELP =
            "The roots to which an eID's signatures must chain: builtin:belgium for"
                    + " the Belgian government's, or a PEM or DER file, or a folder of them.";
    public static final String TEST_SIGNERS_HELP = "For official test cards: the common names of signers that count as"
            + " the national register, comma-separated. It needs their root in a trustStore of your own.";
    public static final String CHALLENGE_HELP =
            "Whether an eID must prove that its chip is no copy. It needs trustStore."
                    + " A card answers 5,000 challenges and then none until its holder enters the PIN somewhere, so it gets at"
                    + " most one for each insertion. A read without proof warns chipUnproven.";

    /** @throws IllegalArgumentException if the options contradict each other. No file is opened */
    public void check() {
        if (trustStore != null && trustStore.isBlank()) {
            throw new IllegalArgumentException(
                    "Option trustStore is empty; give it " + TrustStore.BELGIUM + ", a file or a folder");
        }
        if (challenge && trustStore == null) {
            throw new IllegalArgumentException("Option challenge needs trustStore, since only a verified identity"
                    + " vouches for the chip's key; add trustStore=" + TrustStore.BELGIUM);
        }
        if (testSigners != null && (trustStore == null || TrustStore.isBuiltIn(trustStore))) {
            throw new IllegalArgumentException(
                    "Option testSigners needs a trustStore file or folder that holds the test cards' root");
        }
    }
}
