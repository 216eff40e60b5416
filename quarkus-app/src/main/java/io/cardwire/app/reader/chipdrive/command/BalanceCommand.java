package io.cardwire.app.reader.chipdrive.command;

import static java.util.Objects.requireNonNull;

import io.cardwire.app.shell.Screen;
import io.cardwire.card.Balance;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.balance.Display;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.chipdrive.tool.SlotOperations;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;

@Command(name = "balance", description = "Shows what a Balance Reader would, with the card's own timing.")
final class BalanceCommand extends SlotCommand {
    private static final long POLL_MILLIS = 50;

    @Override
    public Integer call() throws InterruptedException {
        boolean live = Screen.OUT.isTerminal();
        return withCard(() -> SimulatedCard.purse(1250), drive -> {
            try {
                play(drive, live);
            } catch (CardFault fault) {
                show(Display.cells(Display.ERROR), live);
                throw fault;
            } finally {
                System.out.print(live ? "\n" : "");
            }
        });
    }

    private void play(SlotOperations drive, boolean live) throws IOException, InterruptedException {
        Balance balance = drive.readCard(new CardChoice(CardChoice.Mode.BALANCE, EidReader.PLAIN))
                .build()
                .balance();
        for (BalanceRecord record : requireNonNull(balance).records()) {
            show(Display.cells(record), live);
            // Nobody takes a simulated card out, and a script should not wait for it.
            if (record.delay() == 0 && (!live || isSimulated())) {
                return;
            }
            if (!staysIn(drive, record.delay())) {
                break;
            }
        }
        if (live) {
            show(Display.cells(""), true);
        }
    }

    /** @param millis 0 to wait until it is removed */
    private static boolean staysIn(SlotOperations drive, long millis) throws IOException, InterruptedException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (millis == 0 || end - System.nanoTime() > 0) {
            if (!drive.hasSameCard()) {
                return false;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return true;
    }

    /** A cell holds only what the display can show, so no control character gets here. */
    private static void show(List<String> cells, boolean live) {
        String display = "[" + String.join("", cells) + "]";
        System.out.print(live ? "\r" + display + "\033[K" : display + "\n");
    }
}
