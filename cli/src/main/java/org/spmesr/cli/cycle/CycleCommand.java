package org.spmesr.cli.cycle;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Console;
import org.spmesr.cli.Interruption;
import org.spmesr.cli.Messages;
import org.spmesr.cli.OutputFile;
import org.spmesr.cli.OutputFiles;
import org.spmesr.cli.Progress;
import org.spmesr.cli.cell.CellOptions;
import org.spmesr.cli.cell.StateFile;
import org.spmesr.cli.series.SeriesOptions;
import org.spmesr.fmu.engine.NativeTwin;
import org.spmesr.model.Cell;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycle;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Health;
import org.spmesr.model.cycling.Outcome;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.model.cycling.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spmesr cycle}: ages a cell, and writes a row for each cycle. */
@Command(
    name = "cycle",
    description = {
      "Age a cell by repeating steps, and write one row a cycle.",
      "",
      "Each step is a sentence in quotes:",
      "  \"Discharge at 1C until 2.5 V\"    \"Charge at 10 W for 2 hours or until 4.1 V\"",
      "  \"Hold at 4.2 V until C/20\"       \"Rest for 8 hours at 35 degC\"",
      "  \"Charge at C/3 until 80%% SOC\"    \"Discharge at 2 Ohm for 1.5 Ah\"",
      "  \"Follow commute.csv for 40 minutes or until 3 V\"",
      "",
      "A study file in their place runs a whole test campaign, beside its measurements:",
      "  spmesr cycle study.yaml --fast --report study.html",
      ""
    })
public final class CycleCommand implements Callable<Integer> {
  /** A study says all of this itself, or has no use for it. */
  private static final List<String> NOT_FOR_STUDIES =
      List.of(
          "--cycles", "--until-soh", "--rpt-every", "--trace", "--trace-cycles", "--save-state");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "STEP",
      description =
          "The steps of one cycle. Without any: discharge at 1C, charge at C/2 and hold until"
              + " C/20, between the cell's voltage limits. Or one study file.")
  private List<String> sentences = new ArrayList<>();

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "Run this many cycles, or this many more after --state (${DEFAULT-VALUE}).")
  private int cycles = 100;

  @Option(
      names = "--until-soh",
      paramLabel = "SOH",
      description = "End sooner, once the state of health has fallen to this, such as 0.8.")
  private Double finalSoh;

  @Option(
      names = "--rpt-every",
      paramLabel = "K",
      description =
          "Test a copy's capacity and resistance in cycle 1 and each multiple of K"
              + " (${DEFAULT-VALUE}); 0 for never.")
  private int testInterval = Cycler.DEFAULT_TEST_INTERVAL;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the rows to this CSV file, in place of standard output.")
  private Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with plots.")
  private Path report;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write the time series of the solved cycles to this CSV file.")
  private Path trace;

  @Option(
      names = "--trace-cycles",
      paramLabel = "LIST",
      description = "Trace only these, such as 1,50-52,every:100,last. --fast does not skip them.")
  private String traceCycles;

  @Option(
      names = "--save-state",
      paramLabel = "FILE",
      description = "Save the cell after the last complete cycle, also on Ctrl-C.")
  private Path saveState;

  @Mixin private JumpOptions jumps;

  @Mixin private CellOptions cell;

  @Mixin private SeriesOptions profiles;

  private int solvedCycles;
  private Outcome outcome;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    Optional<Path> study = sentences.stream().flatMap(s -> StudyRun.named(s).stream()).findFirst();
    return study.isPresent() ? runStudy(console, study.get()) : runSteps(console);
  }

  private int runStudy(Console console, Path file) {
    if (sentences.size() > 1) {
      throw new BadInputException(
          file,
          "a study can't go with steps or other studies; its \"include\" can name those studies");
    }
    for (String flag : NOT_FOR_STUDIES) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new BadInputException(flag + " is for a list of steps, and can't go with a study");
      }
    }
    double tolerance = jumps.tolerance();
    return new StudyRun(file, cell, profiles, console).run(tolerance, out, report);
  }

  private int runSteps(Console console) throws IOException {
    Checkpoint start = cell.start();
    List<Path> inputs = new ArrayList<>(cell.files());
    Protocol protocol =
        sentences.isEmpty()
            ? Protocol.paper(start.state().parameters())
            : Steps.protocol(sentences, profiles, console, inputs::add);
    Cycler cycler = cycler(protocol, start);
    CycleChoice traced = tracedCycles(start);
    if (traced != null) {
      cycler.solving(traced::next);
    }

    if (replacesItsState()) {
      inputs.remove(cell.stateFile());
    }
    OutputFiles outputs = new OutputFiles(console, inputs);
    OutputFile rows = outputs.claim(out);
    OutputFile state = saveState == null ? null : outputs.claim(saveState);
    OutputFile page = report == null ? null : outputs.claim(report);
    OutputFile series = trace == null ? null : outputs.claim(trace);
    CycleReport story = page == null ? null : new CycleReport(protocol, start, jumps.tolerance());
    Consumer<Cycle> listener = story == null ? cycle -> {} : story::add;

    Interruption interruption = new Interruption(cycler::stop);
    try {
      try {
        if (series == null) {
          run(cycler, console, rows, listener);
        } else {
          series.writeInPlace(
              writer -> {
                TraceTable table = new TraceTable(writer, series.toString(), protocol, traced);
                run(cycler, console, rows, listener.andThen(table::add));
                table.finish(outcome);
                if (table.isEmpty()) {
                  console.warn("the trace is empty, as none of its cycles was run");
                }
              });
        }
      } finally {
        // Ctrl-C ends the reader of a pipe too, so the state must not depend on the rows.
        if (state != null) {
          state.write(writer -> StateFile.write(writer, cycler.checkpoint()));
        }
      }
      if (page != null) {
        page.write(story.page(outcome)::writeTo);
      }
      return conclude(console, start);
    } finally {
      interruption.release();
    }
  }

  private Cycler cycler(Protocol protocol, Checkpoint start) {
    if (cycles < 1 || cycles > Integer.MAX_VALUE - start.cycles()) {
      throw new BadInputException(
          "--cycles is "
              + cycles
              + ", but must be from 1 to "
              + (Integer.MAX_VALUE - start.cycles()));
    }
    if (testInterval < 0) {
      throw new BadInputException("--rpt-every is " + testInterval + ", but must be 0 or more");
    }
    if (finalSoh != null && !(finalSoh > 0 && finalSoh < 1)) {
      throw new BadInputException(
          "--until-soh is " + Messages.number(finalSoh) + ", but must be a fraction such as 0.8");
    }
    Cycler cycler = new Cycler(protocol, start).testEvery(testInterval);
    if (jumps.tolerance() > 0) {
      cycler.fast(jumps.tolerance());
    }
    return finalSoh == null ? cycler : cycler.untilSoh(finalSoh);
  }

  /** Null if none are named. */
  private CycleChoice tracedCycles(Checkpoint start) {
    if (traceCycles != null && trace == null) {
      throw new BadInputException("--trace-cycles needs --trace FILE");
    }
    return traceCycles == null ? null : new CycleChoice(traceCycles, start.cycles() + 1);
  }

  /** Going on from a state and saving over it is how a long run is made in parts. */
  private boolean replacesItsState() throws IOException {
    return saveState != null
        && cell.stateFile() != null
        && Files.exists(saveState)
        && Files.isSameFile(saveState, cell.stateFile());
  }

  private void run(Cycler cycler, Console console, OutputFile rows, Consumer<Cycle> listener) {
    try (NativeTwin twin = NativeTwin.of(cycler.checkpoint().state().parameters());
        Progress progress = new Progress(console, "Cycling", cycles)) {
      cycler.on(twin).onWarning(warning -> progress.above(() -> console.warn(warning)));
      rows.writeInPlace(
          writer -> {
            // On a terminal, a row that came later would run into the progress bar.
            if (progress.isShown() && out == null) {
              run(cycler, new CycleTable(writer, rows.toString()), progress, listener);
              return;
            }
            try (Writer gathered = new GatheredRows(writer, System::nanoTime)) {
              run(cycler, new CycleTable(gathered, rows.toString()), progress, listener);
            }
          });
    }
  }

  private void run(Cycler cycler, CycleTable table, Progress progress, Consumer<Cycle> listener) {
    Consumer<Cycle> row =
        out == null ? cycle -> progress.above(() -> table.add(cycle)) : table::add;
    Consumer<Cycle> count =
        cycle -> {
          solvedCycles += cycle.interpolated() ? 0 : 1;
          progress.step();
        };
    outcome = cycler.run(cycles, row.andThen(listener).andThen(count));
  }

  private int conclude(Console console, Checkpoint start) {
    Checkpoint end = outcome.end();
    Health health = Health.of(Cell.resume(end.state()));
    Reason reason = outcome.reason();
    // Steps that do nothing from the start are a mistake; later on, they are the cell's end.
    boolean mistake =
        reason == Reason.ENDLESS_STEP || reason == Reason.STALLED && end.cycles() == start.cycles();
    if (end.cycles() > 0) {
      console.note(
          "after cycle %s: theoretical capacity %s A.h, SOH %s"
              .formatted(
                  end.cycles(), Messages.number(health.capacity()), Messages.number(health.soh())));
    }
    if (jumps.tolerance() > 0) {
      console.note("solved %s of %s cycles".formatted(solvedCycles, end.cycles() - start.cycles()));
    }
    if (saveState != null && reason != Reason.COMPLETED) {
      String when = end.cycles() == 0 ? "before cycle 1" : "after cycle " + end.cycles();
      console.note("saved the state " + when + " to " + saveState);
    }
    if (mistake) {
      throw new BadInputException(outcome.message());
    }
    if (reason != Reason.COMPLETED) {
      console.note("stopped: " + outcome.message());
    } else if (finalSoh != null) {
      console.note("SOH " + finalSoh + " was not reached in " + cycles + " cycles; raise --cycles");
    }
    return reason == Reason.FAILED || reason == Reason.STOPPED ? ExitCode.SOFTWARE : ExitCode.OK;
  }
}
