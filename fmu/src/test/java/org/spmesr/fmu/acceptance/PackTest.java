package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.spmesr.model.Control;
import org.spmesr.model.Limit;

/** Terminal quantities are those of the pack, and everything else is one cell's. */
class PackTest {
  private static final int SERIES = 96;
  private static final int PARALLEL = 4;

  @BothModels
  void everyVariableScalesAsItShould(Model model) {
    double[] demands = {5, -10, 3.75};
    double[] factors = {PARALLEL, SERIES * PARALLEL, SERIES};
    try (Bench cell = new Bench(model).atSoc(0.6);
        Bench pack = pack(model).atSoc(0.6)) {
      for (Control control : Control.values()) {
        double demand = demands[control.ordinal()];
        double[] one = cell.demand(control, demand).step(100).all();
        double[] all = pack.demand(control, demand * factors[control.ordinal()]).step(100).all();
        for (int i = 0; i < one.length; i++) {
          String name = Bench.CALCULATED.get(i).name();
          double expected = one[i] * factor(name);
          assertEquals(expected, all[i], 1e-14 * Math.abs(expected), name + " under " + control);
        }
      }
    }
  }

  @BothModels
  void voltageLimitsAreForOneCell(Model model) {
    try (Bench pack = pack(model).set("limits.action", Bench.HOLD).current(-10).step(600)) {
      assertEquals(Limit.MAX_VOLTAGE, pack.limit());
      assertEquals(SERIES * 4.2, pack.get("voltage"), 1e-3);
    }
  }

  private static Bench pack(Model model) {
    return new Bench(model).set("cellsInSeries", SERIES).set("cellsInParallel", PARALLEL);
  }

  private static double factor(String name) {
    return switch (name) {
      case "voltage", "openCircuitVoltage" -> SERIES;
      case "actualCurrent", "capacity", "dischargedCharge", "chargeThroughput" -> PARALLEL;
      case "actualPower", "heat" -> SERIES * PARALLEL;
      case "resistance" -> (double) SERIES / PARALLEL;
      default -> name.startsWith("voltageTerms.") ? SERIES : 1;
    };
  }
}
