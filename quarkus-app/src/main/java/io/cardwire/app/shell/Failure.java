package io.cardwire.app.shell;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** An expected failure: the program prints its message as one line and exits with its status. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int exitStatus;

    private Failure(String message, int exitStatus) {
        super(message);
        this.exitStatus = exitStatus;
    }

    public static Failure of(String message) {
        return new Failure(message, ExitCode.SOFTWARE);
    }

    /** The program ran out of memory or stack on this file. */
    public static Failure in(Object file, VirtualMachineError problem) {
        return of(file + ": " + Messages.cause(problem));
    }

    public static Failure wrongUsage(String message) {
        return new Failure(message, ExitCode.USAGE);
    }

    /** Turns a refused argument into wrong usage. */
    public static <T> T checked(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (IllegalArgumentException e) {
            throw wrongUsage(Messages.of(e));
        }
    }

    public static void requirePositive(String option, @Nullable Long value) {
        if (value != null && value < 1) {
            throw wrongUsage(option + " must be 1 or more, not " + value);
        }
    }

    public int exitStatus() {
        return exitStatus;
    }
}
