package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.InputFile;
import io.cardwire.chipdrive.hardware.Pin;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Options;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "write", description = "Writes to a memory card, and reads it back.")
final class WriteCommand extends SlotCommand {
    private static final int MAX_KIBIBYTES = 64;

    @Parameters(index = "1", arity = "0..1", paramLabel = "HEX", description = "The bytes to write.")
    @Nullable
    String hex;

    @Option(names = "--file", paramLabel = "FILE", description = "Write this file's bytes instead.")
    @Nullable
    Path file;

    @Option(names = "--address", required = true, paramLabel = "N", description = "Where to start, such as 32 or 0x20.")
    String address = "";

    @Option(
            names = "--with-pin",
            description = "Unlock the card first. The PIN is asked for, or read from standard input.")
    boolean withPin;

    @Option(
            names = "--last-try",
            description = "Let the PIN spend the last try. If it is wrong, the card is read-only for ever.")
    boolean lastTry;

    @Option(names = "--header", description = "Allow writing the header, at addresses 0 to 3.")
    boolean header;

    @Override
    public Integer call() throws IOException, InterruptedException {
        int start = MemoryJobs.address(address);
        byte[] data = data();
        Pin pin = withPin ? PinInput.ask("PIN") : null;
        return withCard(MemoryJobs::sample, drive -> {
            drive.write(start, data, pin, new SlotOperations.Risks(lastTry, header), MemoryJobs::showProgress);
            System.out.println("wrote and read back " + data.length + " bytes at address " + start);
        });
    }

    private byte[] data() {
        if (hex != null && file == null) {
            String digits = hex;
            return Failure.checked(() -> Options.secretHex("HEX", digits));
        }
        if (hex != null || file == null) {
            throw Failure.wrongUsage("give the bytes either as HEX or with --file");
        }
        return InputFile.bytes(file, MAX_KIBIBYTES);
    }
}
