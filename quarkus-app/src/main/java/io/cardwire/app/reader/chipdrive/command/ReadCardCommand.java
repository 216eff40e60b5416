package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.PrivateFile;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.CardRules;
import io.cardwire.card.rules.EventStamper;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "read", description = "Reads one card and prints its event as a line of JSON.")
final class ReadCardCommand extends SlotCommand {
    @Option(
            names = "--trust-store",
            paramLabel = "ROOTS",
            description = "The roots to which an eID's signatures must chain: builtin:belgium (the default),"
                    + " builtin:simulator (the default for sim), a file or a folder; or none.")
    @Nullable
    String trustStore;

    @Option(
            names = "--test-signers",
            paramLabel = "NAMES",
            description = "For official test cards: the common names of their signers, comma-separated.")
    @Nullable
    String testSigners;

    @Option(
            names = "--challenge",
            description = "Have an eID prove its chip. Each run spends one of the 5,000 challenges that a card allows"
                    + " between PIN entries.")
    boolean challenge;

    @Option(names = "--photo", paramLabel = "FILE", description = "Save an eID's photo, a JPEG.")
    @Nullable
    Path photo;

    @Option(
            names = "--keep",
            paramLabel = "VALUES",
            description =
                    "The only personal values to print, comma-separated, or all. The default leaves out nationalNumber and specialStatus.")
    @Nullable
    String keep;

    @Option(names = "--accept", paramLabel = "CHECKS", description = "Checks that only warn, comma-separated.")
    @Nullable
    String accept;

    @Override
    public Integer call() throws InterruptedException {
        EidOptions options = new EidOptions(trustStore, testSigners, photo != null, challenge);
        EidReader eid = Failure.checked(() -> EidReader.of(options, port.toString(), isSimulated()));
        CardOptions checks = new CardOptions();
        checks.setKeep(keep);
        checks.setAccept(accept);
        EventStamper stamper = new EventStamper(port.toString(), "chipdrive", Clock.systemUTC());
        CardRules rules = Failure.checked(() -> new CardRules(checks, CardChoice.Mode.AUTO.supply(options), stamper));
        return withCard(SlotCommand::sampleEid, drive -> {
            CardEvent event = rules.apply(drive.readCard(new CardChoice(CardChoice.Mode.AUTO, eid)));
            CardError refusal = event.error();
            if (refusal != null) {
                throw Failure.of(refusal.message().replace("accept=", "--accept "));
            }
            System.out.println(event.toBuilder().photo(null).build().toJson());
            if (photo != null) {
                byte[] jpeg = event.photo();
                if (jpeg == null) {
                    throw Failure.of("this card has no photo");
                }
                PrivateFile.save(photo, jpeg);
            }
        });
    }
}
