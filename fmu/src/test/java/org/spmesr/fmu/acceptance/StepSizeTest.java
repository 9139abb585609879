package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spmesr.fmu.acceptance.Bench.DAY;

import java.util.List;
import java.util.function.BiConsumer;
import org.spmesr.model.Control;

/** The master's choice of step changes nothing that matters. */
class StepSizeTest {
  private static final double VOLTS = 0.3e-3;
  private static final double GROWTH = 0.005;

  @BothModels
  void chargeAtAMillisecondASecondAndTenMinutes(Model model) {
    assertAllAgree(model, (cell, step) -> cell.atSoc(0.5).current(-5).run(600, step), 1e-3, 1, 600);
  }

  @BothModels
  void dischargeRestAndCharge(Model model) {
    assertAllAgree(
        model,
        (cell, step) ->
            cell.current(7.5).run(1200, step).current(0).run(600, step).current(-4).run(1200, step),
        0.1,
        1,
        600);
  }

  @BothModels
  void powerThenVoltage(Model model) {
    assertAllAgree(
        model,
        (cell, step) ->
            cell.demand(Control.POWER, 25)
                .run(1200, step)
                .demand(Control.VOLTAGE, 4)
                .run(1200, step)
                .current(0)
                .run(600, step),
        1,
        600);
  }

  @BothModels
  void thirtyDaysAtRest(Model model) {
    assertAllAgree(model, (cell, step) -> cell.run(30 * DAY, step), 60, 30 * DAY);
  }

  @BothModels
  void nanosecondStepsAddUp(Model model) {
    assertAllAgree(
        model, (cell, step) -> cell.current(5).step(100).current(-5).run(1e-6, step), 1e-9, 1e-6);
  }

  /** Compares every pair of step sizes. */
  private static void assertAllAgree(Model model, BiConsumer<Bench, Double> run, double... steps) {
    double[][] ends = new double[steps.length][];
    for (int i = 0; i < steps.length; i++) {
      try (Bench cell = new Bench(model)) {
        run.accept(cell, steps[i]);
        double seiGrowth = cell.get("sei.thickness") - cell.get("sei.initialThickness");
        ends[i] = new double[] {cell.get("voltage"), seiGrowth, cell.get("plating.thickness")};
      }
      assertTrue(ends[i][1] > 0 && ends[i][2] > 0, "both films grow");
      for (int j = 0; j < i; j++) {
        String pair = " at steps of " + List.of(steps[j], steps[i]);
        assertEquals(ends[j][0], ends[i][0], VOLTS, "voltage" + pair);
        assertEquals(ends[j][1], ends[i][1], GROWTH * ends[j][1], "SEI growth" + pair);
        assertEquals(ends[j][2], ends[i][2], GROWTH * ends[j][2], "plating" + pair);
      }
    }
  }
}
