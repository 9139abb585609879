package org.spmesr.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepperTest {
  private static final double ROOM = 298.15;

  private static CellParameters cell(int modelType, double soc) {
    return CellParameters.defaults()
        .with(Parameter.MODEL_TYPE, modelType)
        .with(Parameter.INITIAL_SOC, soc);
  }

  private static Cell after(
      CellParameters parameters, Control control, double demand, double time) {
    Cell cell = new Cell(parameters);
    assertEquals(StepEnd.COMPLETED, cell.advance(control, demand, ROOM, time));
    return cell;
  }

  @Test
  void agreesWithAHipparchusIntegratorUnderEveryControl() {
    Cell cell = new Cell(cell(0, 0.7));
    DirectSpme direct =
        new DirectSpme(
            cell.get(Output.NEGATIVE_SURFACE_STOICHIOMETRY),
            cell.get(Output.POSITIVE_SURFACE_STOICHIOMETRY));
    Control[] controls = {
      Control.CURRENT, Control.POWER, Control.VOLTAGE, Control.CURRENT, Control.CURRENT
    };
    double[][] loads = {{5, 200}, {-20, 40}, {4.05, 40}, {0, 60}, {-2.5, 10}};
    for (int n = 0; n < loads.length; n++) {
      cell.advance(controls[n], loads[n][0], ROOM, loads[n][1]);
      assertEquals(
          direct.advance(controls[n], loads[n][0], loads[n][1]),
          cell.get(Output.VOLTAGE),
          2e-4,
          "load " + n);
      assertEquals(direct.current(), cell.get(Output.CURRENT), 5e-3, "load " + n);
    }
    assertEquals(
        1,
        (cell.get(Output.SEI_THICKNESS) - 5e-9)
            / (Arrays.stream(direct.sei()).average().orElseThrow() - 5e-9),
        3e-3);
    double[] plating = direct.plating();
    for (int k = 0; k < plating.length; k++) {
      assertEquals(
          1,
          cell.get(Profile.PLATING_THICKNESS, (k + 0.5) / plating.length) / plating[k],
          5e-3,
          "volume " + k);
    }
  }

  /**
   * Steps are as long as the root of the tolerance, so a second-order error is proportional to it.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void isOfSecondOrderInTime(int modelType) {
    double[] voltages =
        Arrays.stream(new double[] {1e-4, 1e-6, 1e-8})
            .map(
                tolerance ->
                    after(
                            cell(modelType, 0.8).with(Parameter.TOLERANCE, tolerance),
                            Control.CURRENT,
                            8,
                            40)
                        .get(Output.VOLTAGE))
            .toArray();
    assertEquals(
        2, Math.log10(Math.abs((voltages[0] - voltages[2]) / (voltages[1] - voltages[2]))), 0.4);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void isOfFourthOrderAcrossTheCell(int modelType) {
    double[] voltages =
        Arrays.stream(new double[] {8, 16, 64})
            .map(
                intervals ->
                    after(
                            cell(modelType, 0.8)
                                .with(Parameter.TOLERANCE, 1e-7)
                                .with(Parameter.MESH_NEGATIVE, intervals)
                                .with(Parameter.MESH_POSITIVE, intervals),
                            Control.CURRENT,
                            8,
                            60)
                        .get(Output.VOLTAGE))
            .toArray();
    double order =
        Math.log(Math.abs((voltages[0] - voltages[2]) / (voltages[1] - voltages[2]))) / Math.log(2);
    assertEquals(4, order, 0.7);
  }

  @ParameterizedTest
  @CsvSource({"0, 400", "1, 40"})
  void oneLongStepIsAsGoodAsATightTolerance(int modelType, int runs) {
    Random random = new Random(6);
    for (int run = 0; run < runs; run++) {
      CellParameters parameters = cell(modelType, random.nextDouble(0.3, 0.7));
      double current = random.nextDouble(1, 10) * (random.nextBoolean() ? 1 : -1);
      double time = Math.pow(10, random.nextDouble(-2, 0)) * 4000 / Math.abs(current);
      Control control = run % 3 == 0 ? Control.POWER : Control.CURRENT;
      double demand = control == Control.POWER ? 3.5 * current : current;
      Cell usual = after(parameters, control, demand, time);
      Cell tight = after(parameters.with(Parameter.TOLERANCE, 1e-6), control, demand, time);
      assertClose(
          tight,
          usual,
          control
              + " "
              + demand
              + " for "
              + time
              + " s from "
              + parameters.get(Parameter.INITIAL_SOC));
    }
  }

  private static void assertClose(Cell expected, Cell actual, String where) {
    assertEquals(expected.get(Output.VOLTAGE), actual.get(Output.VOLTAGE), 3e-4, where);
    for (Output loss : new Output[] {Output.SEI_CHARGE_LOSS, Output.PLATING_CHARGE_LOSS}) {
      assertEquals(1, actual.get(loss) / expected.get(loss), 5e-3, where);
    }
  }

  /** Short steps defer the slow states. Pulses are the hardest case, above all in narrow pores. */
  @ParameterizedTest
  @CsvSource({"5e-9, 0, 0.002", "5e-9, 0, 1", "1.7e-7, 1e-7, 0.002", "1.7e-7, 1e-7, 1"})
  void shortStepsGrowTheSameFilmsAndNeverShrinkThem(double sei, double plating, double step) {
    CellParameters parameters =
        cell(0, 0.6)
            .with(Parameter.SEI_INITIAL_THICKNESS, sei)
            .with(Parameter.PLATING_INITIAL_THICKNESS, plating);
    Cell usual = new Cell(parameters);
    Cell tight = new Cell(parameters.with(Parameter.TOLERANCE, 1e-7));
    for (int pulse = 0; pulse < 12; pulse++) {
      double current = pulse % 3 == 0 ? -10 : 4;
      tight.advance(Control.CURRENT, current, ROOM, 10);
      double still = 0;
      for (int n = 0; n < Math.round(10 / step); n++) {
        double before = usual.get(Output.PLATING_THICKNESS);
        usual.advance(Control.CURRENT, current, ROOM, step);
        assertTrue(usual.get(Output.PLATING_THICKNESS) >= before);
        // The shortest steps are sampled in batches of 20 ms.
        still = usual.get(Output.PLATING_THICKNESS) == before ? still + step : 0;
        assertTrue(still < 0.02);
      }
      assertEquals(tight.get(Output.VOLTAGE), usual.get(Output.VOLTAGE), 3e-4);
    }
    assertEquals(
        1, (usual.get(Output.SEI_THICKNESS) - sei) / (tight.get(Output.SEI_THICKNESS) - sei), 5e-3);
    assertEquals(
        1,
        (usual.get(Output.PLATING_THICKNESS) - plating)
            / (tight.get(Output.PLATING_THICKNESS) - plating),
        5e-3);
  }

  /** At the tight tolerance no step takes the fast path, and each is solved in full. */
  @ParameterizedTest
  @CsvSource({
    "paper, 0, 900",
    "paper, 1, 900",
    "lgm50, 0, 900",
    "lgm50, 1, 900",
    "okane2022, 1, 400"
  })
  void theFastPathFollowsANoisyCurrent(String name, int modelType, int fewest) {
    CellParameters parameters =
        CellParameters.named(name)
            .with(Parameter.MODEL_TYPE, modelType)
            .with(Parameter.INITIAL_SOC, 0.3);
    Cell usual = new Cell(parameters);
    Cell tight = new Cell(parameters.with(Parameter.TOLERANCE, 1e-8));
    double lithium = usual.get(Output.LITHIUM_TOTAL);
    Random random = new Random(8);
    int fast = 0;
    for (int n = 0; n < 1000; n++) {
      double current = (n < 500 ? 6 : -4) + random.nextDouble(-2, 2);
      usual.advance(Control.CURRENT, current, ROOM, 0.001);
      tight.advance(Control.CURRENT, current, ROOM, 0.001);
      fast += usual.attempts() == 0 ? 1 : 0;
      assertEquals(tight.get(Output.VOLTAGE), usual.get(Output.VOLTAGE), 5e-5, "step " + n);
    }
    assertTrue(fast > fewest, "only " + fast);
    assertEquals(1, usual.get(Output.LITHIUM_TOTAL) / lithium, 1e-13);
    assertEquals(1, usual.get(Output.SEI_CHARGE_LOSS) / tight.get(Output.SEI_CHARGE_LOSS), 0.01);
    assertEquals(
        tight.get(Profile.ELECTROLYTE_CONCENTRATION, 0.5),
        usual.get(Profile.ELECTROLYTE_CONCENTRATION, 0.5),
        0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void conditionsAreLocated(int modelType) {
    Cell cell = new Cell(cell(modelType, 0.5));
    assertEquals(
        StepEnd.CONDITION_MET,
        cell.advance(Control.CURRENT, -2.5, ROOM, 1e6, Until.VOLTAGE_ABOVE, 4.1));
    assertEquals(4.1, cell.get(Output.VOLTAGE), 1e-6);
    assertEquals(-2.5 * cell.elapsed() / 3600, cell.get(Output.DISCHARGED_CHARGE), 1e-13);
    assertEquals(
        StepEnd.CONDITION_MET,
        cell.advance(Control.VOLTAGE, 4.1, ROOM, 1e6, Until.CURRENT_BELOW, 0.25));
    assertEquals(-0.25, cell.get(Output.CURRENT), 1e-5);
    assertEquals(
        StepEnd.CONDITION_MET,
        cell.advance(Control.CURRENT, 5, ROOM, 1e6, Until.VOLTAGE_BELOW, 4.2));
    assertEquals(0, cell.elapsed());
  }

  /** Each of these once ended with no solution found. */
  @ParameterizedTest
  @CsvSource({
    "1, CURRENT, 25, 298.15, 200",
    "0, CURRENT, -50, 298.15, 60",
    "0.5, CURRENT, 1e4, 298.15, 3",
    "0.5, VOLTAGE, 4.9, 275, 47",
    "0.9, VOLTAGE, 2.34, 244, 400",
    "0.5, CURRENT, -2.2, 257, 20000"
  })
  void dfnCarriesOnThroughDepletedAndFullPoints(
      double soc, Control control, double demand, double temperature, double time) {
    Cell cell = new Cell(cell(1, soc));
    double lithium = cell.get(Output.LITHIUM_TOTAL);
    assertEquals(StepEnd.COMPLETED, cell.advance(control, demand, temperature, time));
    assertEquals(1, cell.get(Output.LITHIUM_TOTAL) / lithium, 1e-12);
    assertEquals(StepEnd.COMPLETED, cell.advance(Control.CURRENT, 0, ROOM, 3600));
    assertEquals(cell.get(Output.OPEN_CIRCUIT_VOLTAGE), cell.get(Output.VOLTAGE), 0.02);
  }

  /** The surface next to the separator fills long before the mean does. */
  @ParameterizedTest
  @ValueSource(doubles = {5, 15})
  void aFastChargeOfDfnMeetsOnlyTheVoltageLimit(double current) {
    Cell cell =
        after(cell(1, 0.05).with(Parameter.LIMIT_ACTION, 1), Control.CURRENT, -current, 6000);
    assertEquals(Limit.MAX_VOLTAGE.bit(), cell.limitsMet());
    assertEquals(1, cell.get(Output.SOC), 0.02);
  }

  /**
   * Pores close while the electrolyte is depleted, and the trials that fail use up the attempts.
   */
  @Test
  void dfnSurvivesASustainedOvercharge() {
    Cell cell = new Cell(cell(1, 0.1));
    double lithium = cell.get(Output.LITHIUM_TOTAL);
    assertEquals(StepEnd.COMPLETED, cell.advance(Control.CURRENT, -160, 245, 900));
    assertTrue(cell.attempts() < 1000, "as many as " + cell.attempts());
    assertEquals(1, cell.get(Output.LITHIUM_TOTAL) / lithium, 1e-12);
    assertEquals(StepEnd.COMPLETED, cell.advance(Control.CURRENT, 0.1, ROOM, 600));
  }

  /** A step of 1 ms is cut back as a whole at the bound, and one of 10 ms is divided there. */
  @ParameterizedTest
  @CsvSource({"0.99, 30, ELECTROLYTE_DEPLETED", "0, 10, PARTICLE_SURFACE"})
  void instantsMeetABoundAsLongerStepsDo(double soc, double current, Limit bound) {
    Cell instants = new Cell(cell(0, soc));
    Cell longer = new Cell(cell(0, soc));
    for (int n = 0; n < 2000; n++) {
      for (int k = 0; k < 10; k++) {
        instants.advance(Control.CURRENT, current, ROOM, 0.001);
        assertTrue(instants.attempts() <= 2, "as many as " + instants.attempts());
      }
      longer.advance(Control.CURRENT, current, ROOM, 0.01);
    }
    for (Cell cell : new Cell[] {instants, longer}) {
      assertTrue((cell.limitsInForce() & bound.bit()) != 0, cell.limit().name());
    }
    Output charge = Output.DISCHARGED_CHARGE;
    assertEquals(1, instants.get(charge) / longer.get(charge), 1e-4);
    assertEquals(1, instants.get(Output.CURRENT) / longer.get(Output.CURRENT), 1e-3);
  }

  /** What the cycle's speed rests on, beside what it must not cost. */
  @ParameterizedTest
  @CsvSource({"paper, 0, 100", "paper, 1, 140", "okane2022, 1, 190"})
  void aCycleTakesFewStepsAndAgesAsUnderATightTolerance(String name, int modelType, int most) {
    CellParameters parameters = CellParameters.named(name).with(Parameter.MODEL_TYPE, modelType);
    Cell usual = new Cell(parameters);
    Cell tight = new Cell(parameters.with(Parameter.TOLERANCE, 1e-6));
    int attempts = cycle(usual);
    cycle(tight);
    assertTrue(attempts <= most, "as many as " + attempts);
    assertEquals(1, usual.get(Output.LLI) / tight.get(Output.LLI), 2e-3);
    assertEquals(
        1, usual.get(Output.CHARGE_THROUGHPUT) / tight.get(Output.CHARGE_THROUGHPUT), 1e-4);
  }

  private static int cycle(Cell cell) {
    cell.advance(Control.CURRENT, 5, ROOM, 1e5, Until.VOLTAGE_BELOW, 2.5);
    int attempts = cell.attempts();
    cell.advance(Control.CURRENT, -2.5, ROOM, 1e5, Until.VOLTAGE_ABOVE, 4.2);
    attempts += cell.attempts();
    cell.advance(Control.VOLTAGE, 4.2, ROOM, 1e5, Until.CURRENT_BELOW, 0.25);
    return attempts + cell.attempts();
  }

  @Test
  void theWorkInAStepIsBounded() {
    Random random = new Random(7);
    for (int run = 0; run < 300; run++) {
      double time = Math.pow(10, random.nextDouble(-9, 10));
      double demand = Math.pow(10, random.nextDouble(0, 6)) * (random.nextBoolean() ? 1 : -1);
      Cell cell = after(cell(0, random.nextDouble()), Control.values()[run % 3], demand, time);
      assertTrue(cell.attempts() <= Math.min(16 + 200 * Math.sqrt(time), 10_000), "run " + run);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theResistanceIsTheSlopeOfTheVoltage(int modelType) {
    Cell cell =
        after(
            cell(modelType, 0.6).with(Parameter.CONTACT_RESISTANCE, 0.003),
            Control.CURRENT,
            7,
            100);
    double resistance = cell.get(Output.RESISTANCE);
    cell.apply(Control.CURRENT, 6.99, ROOM);
    double higher = cell.get(Output.VOLTAGE);
    cell.apply(Control.CURRENT, 7.01, ROOM);
    assertEquals(resistance, (higher - cell.get(Output.VOLTAGE)) / 0.02, 1e-6);
  }
}
