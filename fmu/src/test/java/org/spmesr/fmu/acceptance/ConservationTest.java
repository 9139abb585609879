package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spmesr.fmu.acceptance.Bench.DAY;
import static org.spmesr.fmu.acceptance.Bench.HOUR;

import org.spmesr.model.Control;

/** Charge and lithium add up. {@link Bench} checks the total of lithium after every step. */
class ConservationTest {
  private static final double FARADAY = 96485.33212;

  /** A.h in the particles of the paper's fresh cell. */
  private static final double CYCLABLE = 7.610712;

  @BothModels
  void shortPulseAfterALongRestIsCounted(Model model) {
    try (Bench cell = new Bench(model).atSoc(0.6).withoutAgeing()) {
      cell.step(30 * DAY).current(10).step(1).current(0).step(30 * DAY);
      assertMoved(cell, 0.6, 10 / HOUR, 10 / HOUR);
    }
    try (Bench cell = new Bench(model)) {
      cell.step(30 * DAY).current(10).step(1).current(0).step(DAY);
      assertEquals(10 / HOUR, cell.get("dischargedCharge"), 1e-15);
    }
  }

  @BothModels
  void squareWaveWithAnEdgeOnEveryStepIsCounted(Model model) {
    for (double step : new double[] {1e-3, 1}) {
      try (Bench cell = new Bench(model).atSoc(0.6).withoutAgeing()) {
        for (int period = 0; period < 200; period++) {
          cell.current(9).step(step).current(-4).step(step);
        }
        assertMoved(cell, 0.6, 200 * 5 * step / HOUR, 200 * 13 * step / HOUR);
      }
    }
  }

  @BothModels
  void chargeIsTheIntegralOfACurrentThatTheCellChooses(Model model) {
    for (Control control : new Control[] {Control.POWER, Control.VOLTAGE}) {
      try (Bench cell = new Bench(model).atSoc(0.6).withoutAgeing()) {
        cell.demand(control, control == Control.POWER ? 20 : 3.7).step(20);
        double integral = cell.get("dischargedCharge");
        for (int second = 0; second < 300; second++) {
          double before = cell.get("actualCurrent");
          integral += (before + cell.step(1).get("actualCurrent")) / 2 / HOUR;
        }
        double counted = cell.get("dischargedCharge");
        assertEquals(integral, counted, 1e-4 * integral, control.name());
        assertMoved(cell, 0.6, counted, counted);
      }
    }
  }

  /** After a pulse, a held voltage first draws charge and then gives it back within one step. */
  @BothModels
  void throughputCountsACurrentThatTurnsRoundWithinAStep(Model model) {
    double[] throughput = new double[2];
    double[] steps = {1, 1800};
    for (int i = 0; i < steps.length; i++) {
      try (Bench cell = new Bench(model).atSoc(0.6).withoutAgeing()) {
        cell.current(10).step(120);
        double pulse = cell.get("chargeThroughput");
        cell.demand(Control.VOLTAGE, cell.get("openCircuitVoltage") - 0.02).run(1800, steps[i]);
        throughput[i] = cell.get("chargeThroughput") - pulse;
        assertTrue(throughput[i] > 1.01 * Math.abs(cell.get("dischargedCharge") - pulse));
      }
    }
    assertEquals(throughput[0], throughput[1], 0.01 * throughput[0]);
  }

  @BothModels
  void filmsAccountForTheLostLithiumAndTheLostPores(Model model) {
    try (Bench cell = new Bench(model).step(30 * DAY)) {
      double surfacePerVolume = 3 * 0.75 / 5.86e-6;
      double ampereHoursPerMole = FARADAY / HOUR;
      double surface = surfacePerVolume * 85.2e-6 * 0.1027;
      double sei = cell.get("sei.thickness") - 5e-9;
      double plating = cell.get("plating.thickness");
      double seiLoss = 2 * sei * surface / (0.162 / 1690) * ampereHoursPerMole;
      double platingLoss = plating * surface / 1.3e-5 * ampereHoursPerMole;
      assertTrue(seiLoss > 0.1 && platingLoss > 0.1);
      assertEquals(seiLoss, cell.get("sei.chargeLoss"), 1e-9);
      assertEquals(platingLoss, cell.get("plating.chargeLoss"), 1e-9);
      assertEquals((seiLoss + platingLoss) / CYCLABLE, cell.get("lithium.lost"), 1e-7);
      assertEquals(
          0.25 - surfacePerVolume * (sei + plating), cell.get("negative.meanPorosity"), 1e-9);
      assertEquals(cell.get("capacity") / 5.153198, cell.get("soh"), 1e-6);
    }
  }

  @BothModels
  void ninetyDaysFullCostWhatADirectSolutionGives(Model model) {
    try (Bench both = new Bench(model).step(90 * DAY);
        Bench seiOnly = new Bench(model).set("plating.enabled", 0).step(90 * DAY)) {
      assertEquals(1.76, CYCLABLE * both.get("lithium.lost"), 0.02);
      assertEquals(0.48, seiOnly.get("sei.chargeLoss"), 0.01);
      assertEquals(0, seiOnly.get("plating.chargeLoss"));
    }
  }

  /** The counters have the charge, and so have the particles of a cell that does not age. */
  private static void assertMoved(Bench cell, double initialSoc, double net, double gross) {
    assertEquals(net, cell.get("dischargedCharge"), 1e-12 * gross);
    assertEquals(gross, cell.get("chargeThroughput"), 1e-12 * gross);
    assertEquals(net, (initialSoc - cell.get("soc")) * cell.get("capacity"), 1e-9);
  }
}
