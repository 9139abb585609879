package org.spmesr.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import org.spmesr.cli.cycle.CycleCommand;
import org.spmesr.cli.fit.FitCommand;
import org.spmesr.cli.packaging.InfoCommand;
import org.spmesr.cli.packaging.PackageCommand;
import org.spmesr.cli.simulate.SimulateCommand;
import org.spmesr.model.ParameterException;
import org.spmesr.model.cycling.ProtocolException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code spmesr} command: picks a subcommand, and turns a failure into a line and a status. */
@Command(
    name = "spmesr",
    description = "A physics-based lithium-ion cell that ages, as an FMI 2.0 co-simulation FMU.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:any other failure", "2:bad usage or input"})
public final class Main implements Callable<Integer> {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          SimulateCommand.class,
          CycleCommand.class,
          FitCommand.class,
          PackageCommand.class,
          InfoCommand.class,
          CommandLine.HelpCommand.class);

  private final Console console;

  @Spec private CommandSpec spec;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs a command and ends the process with its status. */
  public static void main(String[] args) throws InterruptedException {
    // These keep picocli from looking for Groovy and JDBC, and JNA from running ldconfig.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*");
    System.setProperty("jna.platform.library.path", "");
    // System.out would hide a full disk or a closed pipe.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    HeadStart headStart = new HeadStart(args);
    headStart.start();
    int status = run(new Console(out, System.err, Console.errorIsTerminal()), args);
    // It must not be cut off between writing a temporary file and removing it.
    headStart.join();
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  static int run(Console console, String... args) {
    CommandLine commands =
        withSubcommands(new CommandLine(new Main(console)), args)
            .setOut(console.out())
            .setErr(new PrintWriter(console.err(), true))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    if (!console.isInteractive()) {
      commands.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
    try {
      int status = commands.getExecutionStrategy().execute(commands.parseArgs(args));
      console.out().flush();
      return status;
    } catch (CommandLine.ExecutionException e) {
      return report(console, e.getCause() == null ? e : e.getCause());
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return report(console, e);
    }
  }

  /** Reading the flags of all commands would be a third of a short run, so it has only its own. */
  private static CommandLine withSubcommands(CommandLine commands, String... args) {
    List<Class<?>> named =
        SUBCOMMANDS.stream()
            .filter(type -> type != CommandLine.HelpCommand.class)
            .filter(type -> args.length > 0 && args[0].equals(nameOf(type)))
            .toList();
    (named.isEmpty() ? SUBCOMMANDS : named).forEach(commands::addSubcommand);
    return commands;
  }

  private static String nameOf(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  /** With no subcommand, shows what there is. */
  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitCode.USAGE;
  }

  Console console() {
    return console;
  }

  private static int report(Console console, Throwable failure) {
    if (failure instanceof UncheckedIOException e && Console.isClosedPipe(e.getCause())) {
      return ExitCode.SOFTWARE;
    }
    console.note("spmesr: " + describe(failure));
    if (System.getenv("SPMESR_DEBUG") != null) {
      failure.printStackTrace(console.err());
    }
    return isBadInput(failure) ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof BadInputException
        || failure instanceof ParameterException
        || failure instanceof ProtocolException
        || failure instanceof CommandLine.ParameterException;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof CommandLine.ParameterException e) {
      return describeUsage(e);
    }
    if (isBadInput(failure)) {
      return failure.getMessage();
    }
    if (failure instanceof UncheckedIOException e) {
      return e.getMessage().equals(e.getCause().toString())
          ? describe(e.getCause())
          : e.getMessage() + ": " + Messages.reason(e.getCause());
    }
    if (failure instanceof IOException e) {
      return (e instanceof FileSystemException f ? f.getFile() + ": " : "") + Messages.reason(e);
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; JAVA_TOOL_OPTIONS=-Xmx4g gives Java more";
    }
    boolean ours = failure.getClass().getName().startsWith("org.spmesr.");
    return ours ? failure.getMessage() : failure + " (SPMESR_DEBUG=1 shows where)";
  }

  private static String describeUsage(CommandLine.ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String help = "; see '" + command.qualifiedName() + " --help'";
    var unmatched =
        mistake instanceof UnmatchedArgumentException e
            ? e.getUnmatched()
            : mistake.getCommandLine().getUnmatchedArguments();
    if (unmatched.isEmpty()) {
      String message = mistake.getMessage();
      return Character.toLowerCase(message.charAt(0)) + message.substring(1) + help;
    }
    String word = unmatched.get(0);
    boolean option = word.startsWith("-");
    if (!option && command.parent() != null) {
      return "unexpected argument " + Messages.quote(word) + help;
    }
    String name = word.replaceFirst("=.*", "");
    Collection<String> known =
        option ? command.optionsMap().keySet() : command.subcommands().keySet();
    String suggestion = Messages.suggestion(name, known);
    return (option ? "unknown option " : "unknown command ")
        + Messages.quote(word)
        + (suggestion.isEmpty() ? help : suggestion);
  }

  /** The answer to {@code --version}. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"spmesr " + Build.version()};
    }
  }
}
