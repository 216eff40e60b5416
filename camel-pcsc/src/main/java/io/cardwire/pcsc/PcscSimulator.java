package io.cardwire.pcsc;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.card.apps.sim.Applet;
import io.cardwire.card.apps.sim.BalanceApplet;
import io.cardwire.card.apps.sim.EidApplet;
import io.cardwire.card.simulation.Action;
import io.cardwire.card.simulation.SimulatedReader;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.ReaderLink;
import io.cardwire.pcsc.internal.service.ReaderService;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** A simulated PC/SC reader. Bind it in the registry, and name it in {@code pcsc:sim?simulator=#NAME}. */
public final class PcscSimulator implements SimulatedReader {
    /**
     * @param number tells two insertions of the same card apart
     * @param applet null for a card that is mute
     */
    record Insertion(long number, String atr, @Nullable Applet applet) {}

    final ReaderService service = new ReaderService() {
        @Override
        public Directory directory() {
            return () -> isConnected() ? List.of("Simulated PCSC reader") : List.of();
        }

        @Override
        public ReaderLink link(String reader) {
            return new SimulatedLink(PcscSimulator.this, unplugs.get());
        }
    };

    /** Lets cards come and go without a thread of their own, and never faster than they are looked for. */
    volatile Runnable beforeEachLook = () -> {};

    private @Nullable Insertion inserted;
    private long insertions;
    private boolean pluggedIn = true;
    private final AtomicInteger unplugs = new AtomicInteger();
    private int commandsBeforePull = -1;

    public PcscSimulator() {}

    /** Inserts an eID with this event's data, signed under a made-up root. Each insertion takes out the card that is in. */
    @Override
    public void insert(CardEvent card) {
        insert(EidApplet.ATR, EidApplet.of(card));
    }

    /** A chip is read while it is in, so the card stays. */
    @Override
    public void present(CardEvent card) {
        insert(card);
    }

    @Override
    public List<CardEvent> samples() {
        return SampleCards.wholeEids();
    }

    @Override
    public List<Action> actions(CardEvent card) {
        return List.of(
                Action.card('v', "Expired eID", () -> insert(SampleCards.expired(card))),
                Action.card('b', "Badge", () -> insertBadge("04A1B2C3D4E5F6")),
                Action.faultyCard('p', "Pull out early", () -> {
                    pullAfter(2);
                    insert(card);
                }),
                Action.faultyCard('m', "Upside down", this::insertMute));
    }

    /** Inserts a card with this ATR, in hex, and your own program, which may answer 61xx and 6Cxx. */
    public void insertProcessor(String atr, Function<CommandAPDU, ResponseAPDU> program) {
        insert(atr, program::apply);
    }

    /** Inserts a card that shows a Balance Reader this amount. */
    public void insertPurse(long cents) {
        insert(BalanceApplet.ATR, BalanceApplet.purse(cents));
    }

    /** Presents a contactless storage card with this UID, in hex. */
    public void insertBadge(String uid) {
        ResponseAPDU answer = Apdus.response(Options.secretHex("A UID", uid), Apdus.SUCCESS);
        insert(
                "3B8F8001804F0CA0000003060300030000000068",
                command -> command.getCLA() == 0xFF && command.getINS() == 0xCA ? answer : Apdus.response(0x6A81));
    }

    /** Inserts a card that answers nothing, as when it is upside down. */
    public synchronized void insertMute() {
        inserted = new Insertion(++insertions, "", null);
    }

    private synchronized void insert(String atr, Applet applet) {
        applet.reset();
        inserted = new Insertion(++insertions, Bytes.HEX.formatHex(Options.hex("atr", atr)), applet);
    }

    @Override
    public synchronized void remove() {
        inserted = null;
    }

    /** The card is pulled out once so many more commands have been answered. */
    public synchronized void pullAfter(int commands) {
        commandsBeforePull = commands;
    }

    /** Unplugs the reader. A card stays in it. */
    @Override
    public synchronized void unplug() {
        pluggedIn = false;
        unplugs.incrementAndGet();
    }

    @Override
    public synchronized void plugIn() {
        pluggedIn = true;
    }

    @Override
    public synchronized boolean isConnected() {
        return pluggedIn;
    }

    synchronized @Nullable Insertion look(int plug) throws PcscFault {
        beforeEachLook.run();
        return inserted(plug);
    }

    /** @param plug how often the reader had been unplugged when the link was made */
    synchronized @Nullable Insertion inserted(int plug) throws PcscFault {
        if (!pluggedIn || plug != unplugs.get()) {
            throw new PcscFault(PcscFault.Kind.NO_READER);
        }
        return inserted;
    }

    synchronized void countCommand() {
        if (commandsBeforePull >= 0 && commandsBeforePull-- == 0) {
            remove();
        }
    }
}
