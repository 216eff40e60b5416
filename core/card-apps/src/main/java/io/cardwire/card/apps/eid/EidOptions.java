package io.cardwire.card.apps.eid;

import io.cardwire.device.Options;
import java.net.URI;
import java.util.List;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of every reader that reaches an eID's files. A component holds one, and gives each endpoint a copy. */
@UriParams
public final class EidOptions {
    @UriParam(
            label = "security",
            description = "The roots that an eID must be signed under: builtin:belgium,"
                    + " builtin:simulator, a PEM or DER file, or a folder of them. none reads without verifying. The default"
                    + " is builtin:belgium, and for sim builtin:simulator.")
    private @Nullable String trustStore;

    @UriParam(
            label = "security",
            description = "For official test cards: the common names of signers that count as"
                    + " the national register, comma-separated. It needs their root in a trustStore of your own.")
    private @Nullable String testSigners;

    @UriParam(defaultValue = "false", description = "Whether to read an eID's photo too, which can take seconds.")
    private boolean photo;

    @UriParam(
            label = "security",
            defaultValue = "false",
            description = "Whether an eID must prove that its chip is no copy; any other card is"
                    + " then an error. Each insertion spends one of the card's 5,000 challenges.")
    private boolean challenge;

    @UriParam(
            label = "security",
            enums = "none,ocsp",
            defaultValue = "none",
            description = "ocsp asks the government whether each eID is revoked, as a lost or stolen one is; any other"
                    + " card is then an error. That tells it whose card is read, when and where.")
    private String revocation = "none";

    @UriParam(label = "security", description = "A URL to ask in place of the government's OCSP responder.")
    private @Nullable String ocspResponder;

    public EidOptions() {}

    public EidOptions(@Nullable String trustStore, @Nullable String testSigners, boolean photo, boolean challenge) {
        this.trustStore = trustStore;
        this.testSigners = testSigners;
        this.photo = photo;
        this.challenge = challenge;
    }

    /** A component's options, as the start of an endpoint's. */
    public EidOptions forEndpoint() {
        EidOptions copy = new EidOptions(trustStore, testSigners, photo, challenge);
        copy.revocation = revocation;
        copy.ocspResponder = ocspResponder;
        return copy;
    }

    /**
     * @param readsEid whether the option {@code read} lets an eID be read
     * @throws IllegalArgumentException if the options contradict each other. No file is opened
     */
    public void check(boolean readsEid) {
        if (trustStore != null && trustStore.isBlank()) {
            throw new IllegalArgumentException("Option trustStore is empty; leave it out, or name a file or a folder");
        }
        if (challenge && trusts(TrustStore.NONE)) {
            throw new IllegalArgumentException("Option challenge cannot go with trustStore=none, since only a verified"
                    + " identity vouches for the chip's key; leave one of them out");
        }
        if (challenge && !readsEid) {
            throw new IllegalArgumentException(
                    "Option challenge needs read=eid or read=auto, as only an eID can prove its chip");
        }
        checkRevocation(readsEid);
        if (testSigners != null
                && (trustStore == null || trusts(TrustStore.NONE) || TrustStore.isBuiltIn(trustStore))) {
            throw new IllegalArgumentException(
                    "Option testSigners needs a trustStore file or folder that holds the test cards' root");
        }
    }

    private void checkRevocation(boolean readsEid) {
        if (asksRevocation() && (trusts(TrustStore.NONE) || !readsEid)) {
            throw new IllegalArgumentException("Option revocation needs a verified eID, so it cannot go with "
                    + (readsEid ? "trustStore=none; leave one of them out" : "this read; set read=eid or read=auto"));
        }
        if (responder() != null && !asksRevocation()) {
            throw new IllegalArgumentException("Option ocspResponder needs revocation=ocsp");
        }
    }

    public boolean asksRevocation() {
        return revocation.equals("ocsp");
    }

    /** Whether any other card is an error. */
    public boolean needsEid() {
        return challenge || asksRevocation();
    }

    @Nullable
    URI responder() {
        return ocspResponder == null ? null : OcspResponder.chosen(ocspResponder);
    }

    boolean trusts(String roots) {
        return trustStore != null && trustStore.strip().equalsIgnoreCase(roots);
    }

    public @Nullable String getTrustStore() {
        return trustStore;
    }

    public void setTrustStore(@Nullable String trustStore) {
        this.trustStore = trustStore;
    }

    public @Nullable String getTestSigners() {
        return testSigners;
    }

    public void setTestSigners(@Nullable String testSigners) {
        this.testSigners = testSigners;
    }

    public boolean isPhoto() {
        return photo;
    }

    public void setPhoto(boolean photo) {
        this.photo = photo;
    }

    public boolean isChallenge() {
        return challenge;
    }

    public void setChallenge(boolean challenge) {
        this.challenge = challenge;
    }

    public String getRevocation() {
        return revocation;
    }

    public void setRevocation(String revocation) {
        this.revocation = Options.choice("revocation", revocation, List.of("none", "ocsp"));
    }

    public @Nullable String getOcspResponder() {
        return ocspResponder;
    }

    public void setOcspResponder(@Nullable String ocspResponder) {
        this.ocspResponder = ocspResponder;
    }
}
