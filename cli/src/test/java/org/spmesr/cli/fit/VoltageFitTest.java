package org.spmesr.cli.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spmesr.cli.Run.spmesr;
import static org.spmesr.model.Parameter.CONTACT_RESISTANCE;
import static org.spmesr.model.Parameter.ELECTRODE_AREA;
import static org.spmesr.model.Parameter.INITIAL_SOC;
import static org.spmesr.model.Parameter.NEGATIVE_RATE_CONSTANT;
import static org.spmesr.model.Parameter.POSITIVE_DIFFUSIVITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spmesr.cli.Run;
import org.spmesr.cli.bpx.BpxReader;
import org.spmesr.cli.cell.ParameterFile;
import org.spmesr.cli.report.Browser;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.testing.TestFiles;

class VoltageFitTest {
  private static final CellParameters PAPER = CellParameters.defaults();

  @TempDir private Path folder;

  @Test
  void fittedM50PredictsTheCurveThatItHasNotSeen() throws Exception {
    Path unseen = m50("0p5C");
    Path page = folder.resolve("fit.html");

    Run run = fit(m50("0p1C"), m50("1C"), "--check", unseen, "--report", page).succeeded();

    assertTrue(rmsAfter(run, "0p1C.csv") < 13, run.err());
    assertTrue(rmsAfter(run, "_1C.csv") < 13, run.err());
    double predicted = rmsAfter(run, "0p5C.csv (not fitted)");
    assertTrue(predicted < 45, run.err());
    run.said("iteration 1: ", "typical 30000 J/mol", "can't determine positive.rateConstant");

    Path fmu = folder.resolve("m50.fmu");
    spmesr("package", "--parameters", out(), "--out", fmu).succeeded();
    Run replay = spmesr("simulate", unseen, "--fmu", fmu, "--out", folder.resolve("r.csv"));
    assertEquals(predicted, number(replay.succeeded().err(), "rms ([\\d.]+) mV"), 0.2);

    Browser.View view = Browser.render(page);
    assertEquals(6, view.figures().size());
    assertTrue(view.text().contains("can't determine positive.rateConstant"));
    assertTrue(
        view.figure("Residual of discharge_25degC_1C.csv").axisLabels().contains("Error [mV]"));
  }

  @Test
  void recoversACellFromItsRestVoltageAndItsTemperature() throws IOException {
    CellParameters truth =
        PAPER
            .with(INITIAL_SOC, 0.7)
            .with(POSITIVE_DIFFUSIVITY, 9e-15)
            .with(NEGATIVE_RATE_CONSTANT, 3e-7)
            .with(CONTACT_RESISTANCE, 0.012);
    Path curve = pulses("warming.csv", truth, 5, 278, 318);

    Run run = fit(curve, vary(POSITIVE_DIFFUSIVITY, NEGATIVE_RATE_CONSTANT, CONTACT_RESISTANCE));

    assertFalse(run.succeeded().err().contains("warning"), run.err());
    CellParameters expected = truth.with(INITIAL_SOC, PAPER.get(INITIAL_SOC));
    for (Parameter parameter : Parameter.values()) {
      double value = expected.get(parameter);
      assertEquals(value, result().get(parameter), 0.01 * value, parameter.key());
    }
  }

  @Test
  void aFixedTemperatureOverridesTheFiles() throws IOException {
    Path curve = pulses("sensor.csv", PAPER.with(CONTACT_RESISTANCE, 0.01), 5, 310, 310);
    Files.writeString(curve, Files.readString(curve).replace(",310.0", ",280"));

    fit(curve, vary(CONTACT_RESISTANCE), "--set=fixedTemperature=310").succeeded();

    assertEquals(0.01, result().get(CONTACT_RESISTANCE), 1e-4);
  }

  @Test
  void findsACellOfTenTimesTheSize() throws IOException {
    Path curve = pulses("large.csv", PAPER.with(ELECTRODE_AREA, 1.1), 80, 298, 298);

    Run run = fit(curve).succeeded().said("use --set nominalCapacity");

    assertTrue(rmsAfter(run, "large.csv") < 1, run.err());
    assertEquals(1.1, result().get(ELECTRODE_AREA), 0.05);
  }

  @Test
  void curvesAtTwoTemperaturesTellAnActivationEnergy() throws IOException {
    CellParameters truth = PAPER.with(Parameter.POSITIVE_DIFFUSIVITY_ACTIVATION_ENERGY, 45_000);

    fit(pulses("cold.csv", truth, 7, 283, 283), pulses("warm.csv", truth, 7, 313, 313)).succeeded();

    assertEquals(45_000, result().get(Parameter.POSITIVE_DIFFUSIVITY_ACTIVATION_ENERGY), 1500);
  }

  @Test
  void keepsTheRestOfABpxCell() throws IOException {
    Path bpx = TestFiles.root().resolve("examples/cells/nmc_pouch_3Ah.bpx.json");
    CellParameters given = BpxReader.read(bpx, note -> {});
    Path curve = pulses("pouch.csv", given.with(CONTACT_RESISTANCE, 0.02), 3, 296, 296);

    fit(curve, "--bpx", bpx, vary(CONTACT_RESISTANCE)).succeeded();

    assertEquals(0.02, result().get(CONTACT_RESISTANCE), 1e-4);
    assertEquals(given, result().with(CONTACT_RESISTANCE, 0));
  }

  @Test
  void keepsToBoundsAndWarnsOfThem() throws IOException {
    Path curve = pulses("curve.csv", PAPER.with(CONTACT_RESISTANCE, 0.04), 5, 298, 298);

    fit(curve, "--vary", "contactResistance=0.005:0.01")
        .succeeded()
        .said("contactResistance ended on its upper bound", "curve.csv is missed by");

    assertEquals(0.01, result().get(CONTACT_RESISTANCE));
  }

  @Test
  void aCurveThatStartsUnderLoadIsFlaggedAndCanBeGivenItsSoc() throws IOException {
    CellParameters truth = PAPER.with(INITIAL_SOC, 0.8).with(CONTACT_RESISTANCE, 0.01);
    Path curve = pulses("loaded.csv", truth, 5, 298, 298);
    List<String> lines = new ArrayList<>(Files.readAllLines(curve));
    lines.remove(1);
    Files.write(curve, lines);

    fit(curve, vary(CONTACT_RESISTANCE)).succeeded().said("does not start at rest", "initialSoc");
    Run run = fit(curve, vary(CONTACT_RESISTANCE), "--set=initialSoc=0.8").succeeded();

    assertFalse(run.err().contains("warning"), run.err());
    assertEquals(0.01, result().get(CONTACT_RESISTANCE), 1e-4);
  }

  @Test
  void resultDoesNotDependOnTheNumberOfCores() throws Exception {
    Path curve = pulses("curve.csv", PAPER.with(NEGATIVE_RATE_CONSTANT, 2e-7), 5, 298, 298);
    List<String> results = new ArrayList<>();
    for (int cores : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(cores);
      pool.submit(() -> fit(curve, vary(POSITIVE_DIFFUSIVITY, CONTACT_RESISTANCE)).succeeded())
          .get();
      pool.shutdown();
      results.add(Files.readString(out()));
    }
    assertEquals(results.get(0), results.get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --vary | negative.difusivity | did you mean negative.diffusivity?
          --vary | electrolyte.conductivity | vary electrolyte.conductivityFactor
          --vary | modelType | a setting
          --vary | initialSoc | a setting
          --vary | contactResistance=0.01 | NAME=LOW:HIGH
          --vary | contactResistance=0.02:0.01 | first bound must be below
          --vary | negative.porosity=0.2:30 | must be from 0.01 to 0.99
          --vary | plating.initialThickness | starts at 0
          --protocol | Rest for 1 day | is a voltage curve
          --target | 80% after 10 cycles | different kinds of data
          --voltage-column | none | no measured voltage
          """)
  void refusesBadOptionsAndWritesNothing(String flag, String value, String cause)
      throws IOException {
    fit(pulses("curve.csv", PAPER, 5, 298, 298), flag, value).refused(cause);
    assertFalse(Files.exists(out()));
  }

  @Test
  void refusesWhatIsNotACurveOfOneCell() throws IOException {
    String rows = "time_s,current_A,voltage_V\n0,0,49.8\n1,5,48.9\n60,5,48.1\n";
    Path pack = Files.writeString(folder.resolve("pack.csv"), rows);

    fit(pack).refused("starts at 49.8 V", "one cell");
    fit().refused("nothing to fit");
    spmesr("fit", pack, "--out", pack).refused("pack.csv");
    assertEquals(rows, Files.readString(pack));
  }

  /** Writes a rest sample, then 40 minutes of pulses while the temperature ramps, in K. */
  private Path pulses(String name, CellParameters truth, double current, double from, double to)
      throws IOException {
    Cell cell = new Cell(truth);
    StringBuilder text = new StringBuilder("time [s],current [A],voltage [V],temperature [K]\n");
    for (int row = -1; row < 120; row++) {
      double demand = row < 0 ? 0 : current * new double[] {1, 0.3, 1.5, 0}[row / 10 % 4];
      double temperature = from + (to - from) * Math.max(row, 0) / 120;
      cell.apply(Control.CURRENT, demand, temperature);
      text.append(20 * Math.max(row, 0) + "," + -demand + "," + cell.get(Output.VOLTAGE));
      text.append("," + temperature + "\n");
      cell.advance(Control.CURRENT, demand, temperature, row < 0 ? 0 : 20);
    }
    return Files.writeString(folder.resolve(name), text);
  }

  /** Runs the command; an array stands for its elements. */
  private Run fit(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("fit", "--out", out()));
    for (Object argument : arguments) {
      all.addAll(argument instanceof String[] many ? List.of(many) : List.of(argument));
    }
    return spmesr(all.toArray());
  }

  private static Object vary(Parameter... parameters) {
    return Arrays.stream(parameters).map(p -> "--vary=" + p.key()).toArray(String[]::new);
  }

  private Path out() {
    return folder.resolve("fitted.json");
  }

  private CellParameters result() {
    return ParameterFile.read(out(), PAPER);
  }

  private static Path m50(String rate) {
    return TestFiles.shared("data/lgm50/discharge_25degC_" + rate + ".csv");
  }

  /** In mV, from the table of errors. */
  private static double rmsAfter(Run run, String name) {
    return number(run.err(), Pattern.quote(name) + " +\\d+ +[\\d.]+ mV +([\\d.]+) mV");
  }

  private static double number(String text, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertTrue(found.find(), text);
    return Double.parseDouble(found.group(1));
  }
}
