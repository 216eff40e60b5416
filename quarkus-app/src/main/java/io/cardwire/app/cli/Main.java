package io.cardwire.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.engine.Engine;
import io.cardwire.app.engine.StandardStreams;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.StopSignals;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Parses the command line before Quarkus starts, so that help and wrong usage start nothing. */
@QuarkusMain
@Command(
        name = "cardwire",
        description = "Reads smart cards from RS232 and USB readers through Apache Camel routes.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:failed", "2:wrong usage"})
public final class Main {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A properties file. cardwire.NAME there, or CARDWIRE_NAME in the environment, sets --NAME"
                    + " of read, run, desk, demo and outbox.")
    @Nullable
    Path config;

    Main() {}

    public static void main(String... arguments) {
        StandardStreams.install();
        Engine.nameTheHost(); // before the settings are read, which logs
        Engine.exit(run(StopSignals::ofThisProcess, arguments));
    }

    /** Runs one command and returns its exit status. The command registers its signal handlers with {@code signals}. */
    public static int run(BiConsumer<String, Runnable> signals, String... arguments) {
        StopSignals.takeFrom(signals);
        CommandLine program = Commands.parserFor(arguments)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setParameterExceptionHandler(Main::wrongUsage)
                .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, command));
        try {
            return program.execute(SettingDefaults.apply(program, arguments));
        } catch (RuntimeException | VirtualMachineError e) {
            return failed(e, program);
        }
    }

    private static int wrongUsage(ParameterException problem, String[] arguments) {
        String message = Messages.withoutValues(Messages.of(problem), arguments);
        ArgSpec wrong = problem instanceof MissingParameterException missing
                ? missing.getMissing().stream().findFirst().orElse(null)
                : problem.getArgSpec();
        String setting = wrong == null ? null : SettingDefaults.settingOf(wrong);
        if (setting != null) {
            message += " (its setting is " + setting + ")";
        }
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        report(problem.getCommandLine(), message + "; see '" + command + " --help'");
        return ExitCode.USAGE;
    }

    private static int failed(Throwable problem, CommandLine command) {
        if (problem instanceof Failure failure) {
            report(command, Messages.of(failure));
            return failure.exitStatus();
        }
        report(command, Messages.cause(problem));
        return ExitCode.SOFTWARE;
    }

    private static void report(CommandLine command, String message) {
        command.getErr().println("cardwire: " + Messages.safeLine(message));
    }
}
