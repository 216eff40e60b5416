package io.cardwire.chipdrive.internal.terminal;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.internal.iso7816.CardContact;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.serial.link.Parity;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A processor card's I/O contact, through the terminal's transparent mode. */
final class TransparentLine implements CardContact {
    private static final int ACTIVE_LOW = 0xA0;
    private static final int ACTIVE_HIGH = 0x80;
    private static final int DIRECT_TS = 0x3B;
    private static final int INVERSE_TS = 0x3F;
    private static final int INVERSE_TS_AS_RECEIVED = 0x03;
    private static final long ATR_BYTE_MILLIS = 1000;

    /** The protocol sheet asks for both resets three times, at each parity. */
    private static final int RESETS = 12;

    /** The parts of {@code replyTimeout} that are the sheet's 200 ms, and five times what ISO 7816-3 gives a card. */
    private static final int SHEET_PART = 3;

    private static final int ISO_PART = 10;

    /** A card may keep asking for more time, and the terminal serves nobody else meanwhile. */
    private static final Duration LONGEST_EXCHANGE = Duration.ofMinutes(2);

    private final Terminal terminal;
    private final Slot slot;
    private final int index;
    private boolean inverse;
    private boolean fellSilent;
    private long exchangeEnd;

    TransparentLine(Slot slot, int index) {
        this.terminal = slot.terminal();
        this.slot = slot;
        this.index = index;
    }

    /** Most cards answer the first reset at once, so that is tried in a hurry before all get their full waits. */
    Atr reset() throws IOException {
        if (!terminal.takesProcessorCards()) {
            throw new CardFault(ErrorKind.READER, "this is no memory card, and a KartenZwerg reads no others");
        }
        String hint = terminal.isRawNetwork() ? "; over tcp://, so is one of the inverse convention" : "";
        CardFault fault =
                new CardFault(ErrorKind.INCOMPLETE, "the card is mute: it may be upside down, dirty or dead" + hint);
        for (int tries = 0; tries <= RESETS; tries++) {
            int attempt = Math.max(0, tries - 1);
            int part = tries == 0 ? SHEET_PART : 1;
            if (attempt > 0 && attempt % 4 == 0) {
                slot.requireSameCard(); // stops early if the card has been swapped
            }
            try {
                Optional<Atr> atr = afterReset(attempt, () -> readAtr(terminal.receiveWithin(part)));
                if (atr.isPresent()) {
                    return atr.get();
                }
                if (tries == 0 && staysSilent()) {
                    break;
                }
            } catch (CardFault bad) {
                // At the wrong parity a good card's answer is noise, so the other is still worth a try.
                fault = bad;
                terminal.awaitQuiet();
            }
        }
        throw fault;
    }

    /**
     * Hurries through the other resets, as waiting out each one keeps an upside-down card for seven seconds. A byte may
     * answer an earlier reset, so it only shows that the card deserves the full waits.
     */
    private boolean staysSilent() throws IOException {
        for (int attempt = 1; attempt < RESETS; attempt++) {
            int part = attempt < 4 ? SHEET_PART : ISO_PART;
            if (afterReset(attempt, () -> Optional.of(terminal.hearsAnything(part)))
                    .orElse(false)) {
                return false;
            }
        }
        return terminal.awaitQuiet().length == 0;
    }

    /** Sends the reset whose turn it is, and listens. Empty if the link cannot take that reset's parity. */
    private <T> Optional<T> afterReset(int attempt, Terminal.Work<Optional<T>> listen) throws IOException {
        boolean odd = attempt % 4 >= 2;
        if (odd && terminal.isRawNetwork()) {
            return Optional.empty();
        }
        int kind = attempt % 2 == 0 ? ACTIVE_LOW : ACTIVE_HIGH;
        return atParity(odd, () -> {
            terminal.send(FrameChecksum.append(index, Bytes.of(kind, 0x6F, 0x00, 0x05)));
            return listen.run();
        });
    }

    private Optional<Atr> readAtr(int first) throws IOException {
        if (first < 0) {
            return Optional.empty();
        }
        inverse = first == INVERSE_TS_AS_RECEIVED;
        if (inverse && terminal.isRawNetwork()) {
            throw new CardFault(
                    ErrorKind.READER,
                    "the card's inverse convention needs odd parity, which tcp:// cannot set; use rfc2217://");
        }
        if (!inverse && first != DIRECT_TS) {
            throw new CardFault(ErrorKind.MALFORMED, "the ATR starts with neither 3B nor 3F");
        }
        return Optional.of(Atr.read(inverse ? INVERSE_TS : DIRECT_TS, () -> receive(ATR_BYTE_MILLIS)));
    }

    /** Runs an exchange with the card at the parity of its convention. */
    <T> T exchange(Terminal.Work<T> work) throws IOException {
        return atParity(inverse, work);
    }

    /** Returns to even parity afterwards, as the terminal's own commands need it. */
    private <T> T atParity(boolean odd, Terminal.Work<T> work) throws IOException {
        exchangeEnd = System.nanoTime() + LONGEST_EXCHANGE.toNanos();
        if (!odd) {
            return work.run();
        }
        try {
            goOdd();
            return work.run();
        } catch (CardFault fault) {
            terminal.awaitQuiet();
            throw fault;
        } finally {
            goEven();
        }
    }

    private void goOdd() throws IOException {
        tellParity(0x80);
        terminal.setHostParity(Parity.ODD);
    }

    private void goEven() throws IOException {
        terminal.setHostParity(Parity.EVEN);
        tellParity(0x40);
    }

    /** Without this check, T=1 would retry an empty slot for six waiting times, which can be over a minute. */
    private void requireSameCard() throws IOException {
        if (inverse) {
            goEven();
        }
        slot.requireSameCard();
        if (inverse) {
            goOdd();
        }
    }

    /** The reply is ignored, since it may come at either parity. */
    private void tellParity(int code) throws IOException {
        terminal.send(FrameChecksum.append(index, Bytes.of(0x6F, code, 0x6A, 0x0F)));
        terminal.receive(0);
    }

    @Override
    public void send(byte[] bytes) throws IOException {
        Options.within("the length of a burst", bytes.length, 1, 255);
        if (fellSilent) {
            fellSilent = false;
            requireSameCard();
        }
        terminal.send(Bytes.join(
                FrameChecksum.append(index, Bytes.of(0x6F, bytes.length, 0x05)),
                inverse ? Atr.inverted(bytes) : bytes));
    }

    @Override
    public int receive(long timeoutMillis) throws IOException {
        long left = TimeUnit.NANOSECONDS.toMillis(exchangeEnd - System.nanoTime());
        if (left <= 0) {
            throw new CardFault(
                    ErrorKind.INCOMPLETE, "the card did not finish within " + LONGEST_EXCHANGE.toSeconds() + " s");
        }
        int next = terminal.receive(Math.min(timeoutMillis, left));
        fellSilent = next < 0;
        return next >= 0 && inverse ? Atr.inverted(Bytes.of(next))[0] & 0xFF : next;
    }
}
