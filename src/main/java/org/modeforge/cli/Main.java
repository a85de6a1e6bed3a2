package org.modeforge.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.engine.Exporter;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Invocation;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.dmm.Densities;
import org.modeforge.internal.library.Entry;
import org.modeforge.internal.oniom.Task;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.internal.workflow.prepare.QmProgram;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The {@code modeforge} command. It exits with 0 on success, 1 for bad input or a refused result, 2 for bad usage, and 3 where
 * the files are written but their verdict is poor.
 */
@Command(
        name = "modeforge",
        description = "Checked force-field parameters for metal sites, from QM Hessians.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    /** The exit status after a poor verdict. */
    private static final int POOR = 3;

    private static final List<String> COMMANDS =
            Help.TASKS.stream().flatMap(task -> task.getValue().stream()).toList();

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Show the stack trace of an error.")
    private boolean debug;

    private Main() {}

    public static void main(String[] args) {
        // No option takes these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java.(sql|time|net).*");
        System.exit(run(
                new PrintWriter(new StandardOutput(), false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        // Reading a command's options takes time, so the others are left out where one is named.
        List<String> named = COMMANDS.stream()
                .filter(name -> args.length > 0 && name.equals(args[0]) && !name.equals("completion"))
                .toList();
        lookup(args)
                .ifPresentOrElse(
                        lookup -> line.addSubcommand("library", lookup),
                        () -> (named.isEmpty() ? COMMANDS : named).forEach(name -> line.addSubcommand(command(name))));
        Help.addTo(line);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(OutputOptions.Format.class, keyword(OutputOptions.Format.class))
                .registerConverter(MassOptions.Masses.class, keyword(MassOptions.Masses.class))
                .registerConverter(Entry.Origin.class, keyword(Entry.Origin.class))
                .registerConverter(
                        Element.class,
                        text -> Element.withSymbol(text)
                                .orElseThrow(() -> new CommandLine.TypeConversionException(
                                        Text.quote(text) + " is not an element")))
                .registerConverter(QmProgram.class, keyword(QmProgram.class))
                .registerConverter(Solvent.class, keyword(Solvent.class))
                .registerConverter(Task.class, keyword(Task.class))
                .registerConverter(Exporter.class, keyword(Exporter.class))
                .registerConverter(Densities.class, keyword(Densities.class))
                .setParameterExceptionHandler((e, unused) -> badUsage(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> main.fail(e, err));
        try {
            int status = Invocation.run(List.of(args), () -> line.execute(args));
            return out.checkError()
                    ? main.fail(new InputException("standard output cannot be written. Check the free space."), err)
                    : status;
        } catch (OutOfMemoryError e) {
            return main.fail(
                    new InputException(
                            "out of memory. Give Java more, as in JAVA_TOOL_OPTIONS=-Xmx16g, or use a smaller model.",
                            e),
                    err);
        }
    }

    /** The exit status of a command that has written its files. */
    static int status(Grade verdict) {
        return verdict == Grade.POOR ? POOR : 0;
    }

    /** The library's command with one subcommand alone, where the words ask for a look-up: scripts call those by the hundred. */
    private static Optional<CommandLine> lookup(String... words) {
        if (words.length < 2
                || !words[0].equals("library")
                || !List.of("query", "estimate").contains(words[1])) {
            return Optional.empty();
        }
        return Optional.of(new CommandLine(
                        CommandLine.Model.CommandSpec.create().name("library"))
                .addSubcommand(words[1].equals("query") ? new LibraryQueryCommand() : new LibraryEstimateCommand()));
    }

    /** Each has the class of its name. */
    private static Object command(String name) {
        try {
            return Class.forName(Main.class.getPackageName() + "."
                            + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command")
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int badUsage(ParameterException e, PrintWriter err) {
        err.println("error: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private int fail(Exception e, PrintWriter err) {
        err.println("error: "
                + (e instanceof InputException
                        ? e.getMessage()
                        : "a fault in modeforge (" + e
                                + "). Please report it with the input and the output of --debug."));
        if (debug) {
            e.printStackTrace(err);
        }
        return 1;
    }

    private static <E extends Enum<E>> CommandLine.ITypeConverter<E> keyword(Class<E> type) {
        return text -> Text.constant(type, text)
                .orElseThrow(() -> new CommandLine.TypeConversionException(
                        Text.quote(text) + " is not one of " + Text.keywords(type)));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"modeforge " + Resources.version()};
        }
    }
}
