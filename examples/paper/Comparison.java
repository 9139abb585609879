package paper;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.spmesr.cli.report.Page;
import org.spmesr.cli.report.Plot;
import org.spmesr.cli.report.Trace;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState.Field;
import org.spmesr.model.Parameter;
import org.spmesr.model.Profile;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycle;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.DischargeCurve;
import org.spmesr.model.cycling.Protocol;

/** The paper's comparison of SPMe+SR with DFN+SR: their results, their sizes and their speed. */
public final class Comparison {
  private static final List<String> MODELS = List.of("SPMe+SR", "DFN+SR");
  private static final List<Plot.Style> STYLES = List.of(Plot.Style.DASHED, Plot.Style.LINE);
  private static final Protocol CYCLE = Protocol.paper(CellParameters.defaults());
  private static final Protocol DISCHARGE = Protocol.of("Discharge at 1C until 2.5 V");

  private Comparison() {}

  /** Arguments: the output folder (target/paper), cycles (1000) and runs to time (20). */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length > 0 ? args[0] : "target/paper"));
    int cycles = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
    int runs = args.length > 2 ? Integer.parseInt(args[2]) : 20;
    Page page = new Page("SPMe+SR (dashed) beside DFN+SR (solid)");
    for (String reactions : List.of("sei", "plating", "both")) {
      overlay(page.heading("Side reactions: " + reactions), reactions, cycles);
    }
    costs(page.heading("Sizes and solving times"), runs);
    try (Writer out = Files.newBufferedWriter(folder.resolve("comparison.html"))) {
      page.writeTo(out);
    }
    System.out.println("Wrote " + folder.resolve("comparison.html"));
  }

  private static void overlay(Page page, String reactions, int cycles) {
    CellParameters cell =
        CellParameters.defaults()
            .with(Parameter.SEI_ENABLED, reactions.equals("plating") ? 0 : 1)
            .with(Parameter.PLATING_ENABLED, reactions.equals("sei") ? 0 : 1);
    List<List<Cycle>> lives = List.of(new ArrayList<>(), new ArrayList<>());
    for (int model = 0; model < 2; model++) {
      Checkpoint start = Checkpoint.start(cell.with(Parameter.MODEL_TYPE, model));
      String end = new Cycler(CYCLE, start).run(cycles, lives.get(model)::add).message();
      System.out.println(reactions + ", " + MODELS.get(model) + ": " + end);
      page.paragraph(MODELS.get(model) + ": " + end + ".");
    }
    int last = Math.min(lives.get(0).size(), lives.get(1).size());
    List<Integer> shown = Stream.of(1, (last + 1) / 2, last).distinct().toList();
    for (int number : shown) {
      double[] capacities =
          lives.stream().mapToDouble(life -> life.get(number - 1).health().capacity()).toArray();
      System.out.printf(
          Locale.ROOT, "  cycle %d: %.3f and %.3f A.h%n", number, capacities[0], capacities[1]);
    }

    Plot capacity = new Plot("Capacity", "Cycle [-]", "Capacity [A.h]");
    Plot porosity = new Plot("Porosity", "From collector to separator [-]", "Porosity [-]");
    Plot voltage = new Plot("Discharge curves", "Discharged [A.h]", "Voltage [V]");
    for (int model = 0; model < 2; model++) {
      Trace theory = new Trace();
      Trace test = new Trace();
      lives.get(model).forEach(row -> theory.add(row.number(), row.health().capacity()));
      lives.get(model).forEach(row -> test.add(row.number(), row.testCapacity()));
      Plot.Style style = STYLES.get(model);
      capacity.add(MODELS.get(model) + ", theoretical", theory, style, 0);
      capacity.add(MODELS.get(model) + ", at C/3", test, style, 1);
      for (int number : shown) {
        Checkpoint start = lives.get(model).get(number - 1).start();
        DischargeCurve curve = DischargeCurve.of(CYCLE, start);
        String name = MODELS.get(model) + ", cycle " + number;
        voltage.add(name, Trace.of(curve.charge(), curve.voltage()), style, shown.indexOf(number));
        porosity.add(name, porosity(Cell.resume(start.state())), style, shown.indexOf(number));
      }
    }
    page.plot(capacity).plot(porosity).plot(voltage);
  }

  private static Trace porosity(Cell cell) {
    Trace profile = new Trace();
    for (int i = 0; i <= 40; i++) {
      profile.add(i / 40.0, cell.get(Profile.POROSITY, i / 40.0));
    }
    return profile;
  }

  private static void costs(Page page, int runs) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Model", "Nx", "Nr", "Differential", "Algebraic", "Discharge [ms]", "Ten cycles [ms]"));
    for (int model = 0; model < 2; model++) {
      for (int across : new int[] {20, 40}) {
        for (int radial : new int[] {20, 40}) {
          Checkpoint start =
              Checkpoint.start(
                  CellParameters.defaults()
                      .with(Parameter.MODEL_TYPE, model)
                      .with(Parameter.MESH_NEGATIVE, across)
                      .with(Parameter.MESH_SEPARATOR, across)
                      .with(Parameter.MESH_POSITIVE, across)
                      .with(Parameter.MESH_PARTICLE, radial));
          rows.add(
              List.of(
                  MODELS.get(model),
                  Integer.toString(across),
                  Integer.toString(radial),
                  Integer.toString(states(start)),
                  Integer.toString(model * 2 * (across + 1)), // a current at each electrode point
                  milliseconds(DISCHARGE, start, 1, runs),
                  milliseconds(CYCLE, start, 10, runs)));
        }
      }
    }
    rows.forEach(row -> System.out.printf("%-8s %3s %3s %13s %10s %15s %16s%n", row.toArray()));
    page.paragraph("Nx intervals across each region, Nr along a radius. Both side reactions.")
        .table(rows.get(0), rows.subList(1, rows.size()));
  }

  /** The unknowns that have a differential equation, counted in the cell's own state. */
  private static int states(Checkpoint cell) {
    return Stream.of(
            Field.NEGATIVE_STOICHIOMETRY,
            Field.POSITIVE_STOICHIOMETRY,
            Field.ELECTROLYTE_CONCENTRATION,
            Field.SEI_THICKNESS,
            Field.PLATING_THICKNESS)
        .mapToInt(field -> cell.state().get(field).length)
        .sum();
  }

  /** The least processor time of some runs, which leaves out the compiler's warming up. */
  private static String milliseconds(Protocol protocol, Checkpoint start, int cycles, int runs) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      long before = clock.getCurrentThreadCpuTime();
      new Cycler(protocol, start).testEvery(0).run(cycles, row -> {});
      least = Math.min(least, clock.getCurrentThreadCpuTime() - before);
    }
    return String.format(Locale.ROOT, "%.2f", least / 1e6);
  }
}
