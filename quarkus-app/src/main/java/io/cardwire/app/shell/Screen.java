package io.cardwire.app.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Standard output and error of a command that runs no routes. */
public enum Screen {
    OUT(1),
    ERR(2);

    /** What a piece of text means; a terminal shows it as a colour. */
    public enum Style {
        GOOD("32"),
        BAD("31"),
        NOTE("33"),
        STRONG("1"),
        FAINT("2");

        private final String code;

        Style(String code) {
            this.code = code;
        }
    }

    /** Control characters, and those that reorder or break a line unseen. */
    private static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final int descriptor;

    /** Decided at its first use, since the constructor may run while a native binary is built. */
    @SuppressWarnings("ImmutableEnumChecker")
    private volatile @Nullable Boolean colour;

    Screen(int descriptor) {
        this.descriptor = descriptor;
    }

    public boolean isTerminal() {
        return isTerminal(descriptor);
    }

    public static boolean inputIsTerminal() {
        return isTerminal(0);
    }

    /** In colour on a terminal, unless {@code NO_COLOR} is set or the terminal is dumb. */
    public String styled(Style style, String text) {
        if (colour == null) {
            String noColour = System.getenv("NO_COLOR");
            colour = isTerminal() && (noColour == null || noColour.isEmpty()) && !"dumb".equals(System.getenv("TERM"));
        }
        return colour ? "\u001B[" + style.code + "m" + text + "\u001B[0m" : text;
    }

    /** Text from a card, a device or a file, with each character that a terminal would obey spelt out. */
    public static String harmless(String text) {
        return STEERING.matcher(text)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "<%02X>", found.group().codePointAt(0)));
    }

    /** Fails the command once its output is closed or full. Pass foreign text through {@link #harmless} first. */
    public void println(String line) {
        PrintStream stream = this == OUT ? System.out : System.err;
        stream.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        if (this == OUT && stream.checkError()) {
            throw Failure.of("cannot write to standard output");
        }
    }

    @SuppressWarnings("SystemConsoleNull") // only the fallback, where a wrong guess costs a stray colour code
    private static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty|console).*");
        } catch (IOException | InvalidPathException notLinux) {
            return System.console() != null;
        }
    }
}
