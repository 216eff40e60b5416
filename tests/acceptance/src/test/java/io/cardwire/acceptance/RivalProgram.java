package io.cardwire.acceptance;

import java.nio.file.Path;
import java.util.HexFormat;
import javax.smartcardio.Card;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.TerminalFactory;

/** Another program on the first reader's card, through the JDK's provider. It prints a line once it is at work. */
final class RivalProgram {
    private RivalProgram() {}

    static ProcessBuilder command(String manner) {
        return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                Cardwire.ROOT.resolve("tests/acceptance/target/test-classes").toString(),
                RivalProgram.class.getName(),
                manner);
    }

    public static void main(String[] arguments) throws Exception {
        CardTerminal terminal = TerminalFactory.getDefault().terminals().list().get(0);
        if (arguments[0].equals("holding")) {
            terminal.waitForCardPresent(0);
            terminal.connect("*").beginExclusive();
            System.out.println("holding");
            System.in.read();
            return;
        }
        System.out.println("meddling");
        CommandAPDU selectAddress = new CommandAPDU(HexFormat.of().parseHex("00A4080C063F00DF014033"));
        while (terminal.waitForCardPresent(0)) {
            try {
                Card card = terminal.connect("*");
                for (int i = 0; i < 200; i++) {
                    card.getBasicChannel().transmit(selectAddress);
                }
                card.disconnect(true);
            } catch (CardException | IllegalStateException e) {
                System.out.println("lost the card");
            }
        }
    }
}
