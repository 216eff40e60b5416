package io.cardwire.app.reader.chipdrive;

import io.cardwire.app.probe.ProbeLine;
import io.cardwire.app.probe.Trace;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.port.PortLease;
import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** Traces a CHIPDRIVE, which speaks only when asked: polls a slot, and reads each card once as its endpoint would. */
record ChipdriveTrace(int slot) implements Trace.Method {
    private static final long POLL_MILLIS = 100;

    @Override
    public void run(Trace trace) throws InterruptedException {
        ProbeLine line = trace.line();
        ChipdriveTap tap = new ChipdriveTap(line.link(), trace.log());
        CardChoice choice = new CardChoice(CardChoice.Mode.AUTO, EidReader.PLAIN);
        trace.log().comment("Polling a CHIPDRIVE; a poll that repeats the one before is left out. Insert a card.");
        long start = System.nanoTime();
        LinkOpener tapped = new LinkOpener(line.address().toString(), line.address(), null, settings -> tap);
        try (PortLease lease = PortLease.standalone(tapped, new PortConfiguration())) {
            TerminalOptions terminal =
                    new TerminalOptions(null, trace.questions().options()::over, TerminalOptions.USUAL_REPLY_MILLIS);
            SlotOperations drive = new SlotOperations(lease.port(), terminal, slot, null, null);
            while (!trace.stopped().getAsBoolean()) {
                line.playSamples(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
                CardEvent.Builder event = drive.poll(choice, () -> {});
                tap.flush();
                if (event != null && event.event() != EventType.REMOVED) {
                    trace.log().event(Instant.now(), event);
                }
                Thread.sleep(POLL_MILLIS);
            }
        } catch (IOException e) {
            tap.flush();
            throw Failure.of(Messages.of(e));
        }
    }
}
