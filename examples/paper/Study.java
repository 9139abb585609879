package paper;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.spmesr.cli.cycle.CycleTable;
import org.spmesr.cli.report.Page;
import org.spmesr.cli.report.Plot;
import org.spmesr.cli.report.Trace;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycle;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Outcome;
import org.spmesr.model.cycling.Protocol;

/** The paper's ageing study: three sets of side reactions, each at four pairs of rates. */
public final class Study {
  private Study() {}

  /** Arguments: the output folder (target/paper) and the number of cycles (1000). */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length > 0 ? args[0] : "target/paper"));
    int cycles = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
    Page page = new Page("SEI growth and lithium plating over " + cycles + " cycles");
    List<List<String>> summary = new ArrayList<>();

    for (String reactions : List.of("sei", "plating", "both")) {
      CellParameters cell =
          CellParameters.defaults()
              .with(Parameter.SEI_ENABLED, reactions.equals("plating") ? 0 : 1)
              .with(Parameter.PLATING_ENABLED, reactions.equals("sei") ? 0 : 1);
      Plot theoretical = capacityPlot("Theoretical capacity: " + reactions);
      Plot tested = capacityPlot("Capacity at C/3: " + reactions);
      for (String discharge : List.of("1C", "2C")) {
        for (String charge : List.of("C/2", "C/3")) {
          Protocol protocol =
              Protocol.of(
                  "Discharge at " + discharge + " until 2.5 V",
                  "Charge at " + charge + " until 4.2 V",
                  "Hold at 4.2 V until C/20");
          List<Cycle> rows = new ArrayList<>();
          Outcome outcome = new Cycler(protocol, Checkpoint.start(cell)).run(cycles, rows::add);

          String name = String.join("_", reactions, discharge, charge.replace("/", ""));
          save(rows, folder.resolve(name + ".csv"));
          Trace theory = new Trace();
          Trace test = new Trace();
          rows.forEach(row -> theory.add(row.number(), row.health().capacity()));
          rows.forEach(row -> test.add(row.number(), row.testCapacity()));
          theoretical.line(discharge + " down, " + charge + " up", theory);
          tested.line(discharge + " down, " + charge + " up", test);

          double soh = Cell.resume(outcome.end().state()).get(Output.SOH);
          String health = String.format(Locale.ROOT, "%.1f %%", 100 * soh);
          summary.add(List.of(reactions, discharge, charge, health, outcome.message()));
          System.out.printf(
              "%-7s %s %s  SOH %s  %s%n", reactions, discharge, charge, health, outcome.message());
        }
      }
      page.plot(theoretical).plot(tested);
    }

    page.table(List.of("Reactions", "Discharge", "Charge", "Last SOH", "End"), summary);
    try (Writer out = Files.newBufferedWriter(folder.resolve("study.html"))) {
      page.writeTo(out);
    }
    System.out.println("Wrote the rows of each run, and " + folder.resolve("study.html"));
  }

  private static Plot capacityPlot(String title) {
    return new Plot(title, "Cycle [-]", "Capacity [A.h]");
  }

  private static void save(List<Cycle> rows, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      rows.forEach(new CycleTable(out, file.toString())::add);
    }
  }
}
