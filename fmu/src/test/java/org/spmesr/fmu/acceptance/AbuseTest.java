package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spmesr.fmu.acceptance.Bench.DAY;
import static org.spmesr.fmu.acceptance.Bench.HOUR;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spmesr.fmu.master.Status;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;

/** Demands that no cell can meet. The timeout is there to turn a hang into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AbuseTest {
  enum Abuse {
    FIVE_C_FROM_FULL(1, Control.CURRENT, 25, HOUR, 298.15),
    TEN_C_FROM_EMPTY(0, Control.CURRENT, -50, HOUR, 298.15),
    TEN_KILOAMPERES(0.5, Control.CURRENT, 1e4, 10, 298.15),
    TEN_KILOAMPERES_OF_CHARGE(0.5, Control.CURRENT, -1e4, 10, 298.15),
    LARGEST_DOUBLE(0.5, Control.CURRENT, Double.MAX_VALUE, 10, 298.15),
    ONE_C_FOR_SIX_HOURS(1, Control.CURRENT, 5, 6 * HOUR, 298.15),
    OVERCHARGE(1, Control.CURRENT, -5, HOUR, 298.15),
    POWER_OUT_OF_REACH(0.5, Control.POWER, 1e4, 10, 298.15),
    POWER_UNTIL_EMPTY(0.5, Control.POWER, 15, 6 * HOUR, 298.15),
    MEGAWATT_OF_CHARGE(0.5, Control.POWER, -1e6, 10, 298.15),
    SHORT_CIRCUIT(1, Control.VOLTAGE, 0, 600, 298.15),
    MAINS_VOLTAGE(0.5, Control.VOLTAGE, 230, 10, 298.15),
    FROZEN(0.5, Control.CURRENT, 25, HOUR, 200),
    BOILING(0.5, Control.CURRENT, 25, HOUR, 400);

    private final double soc;
    private final Control control;
    private final double demand;
    private final double duration;
    private final double temperature;

    Abuse(double soc, Control control, double demand, double duration, double temperature) {
      this.soc = soc;
      this.control = control;
      this.demand = demand;
      this.duration = duration;
      this.temperature = temperature;
    }

    Bench setUp(Model model, int action) {
      return new Bench(model)
          .atSoc(soc)
          .set("fixedTemperature", temperature)
          .set("limits.action", action)
          .start()
          .demand(control, demand);
    }

    /** 1 for discharge, -1 for charge. */
    double direction() {
      return Math.signum(control == Control.VOLTAGE ? 3.7 - demand : demand);
    }
  }

  static Stream<Arguments> abuses() {
    return Arrays.stream(Model.values())
        .flatMap(model -> Arrays.stream(Abuse.values()).map(abuse -> Arguments.of(model, abuse)));
  }

  @ParameterizedTest
  @MethodSource("abuses")
  void reportedLimitIsNamedAndTheCellRecovers(Model model, Abuse abuse) {
    try (Bench cell = abuse.setUp(model, Bench.REPORT).step(abuse.duration)) {
      assertLimited(cell, abuse);
      assertRecovers(cell);
    }
  }

  @ParameterizedTest
  @MethodSource("abuses")
  void manyShortStepsEndWhereOneLongStepDoes(Model model, Abuse abuse) {
    try (Bench once = abuse.setUp(model, Bench.REPORT).step(abuse.duration);
        Bench often = abuse.setUp(model, Bench.REPORT)) {
      for (int i = 0; i < 50; i++) {
        often.step(abuse.duration / 50);
      }
      assertLimited(often, abuse);
      double charge = once.get("dischargedCharge");
      assertEquals(charge, often.get("dischargedCharge"), 0.01 * Math.abs(charge));
    }
  }

  /** A short step has few internal attempts to spend, which is the case of a HIL rig. */
  @ParameterizedTest
  @MethodSource("abuses")
  void millisecondStepsEndWhereOneLongStepDoes(Model model, Abuse abuse) {
    try (Bench once = abuse.setUp(model, Bench.REPORT).step(2);
        Bench often = abuse.setUp(model, Bench.REPORT).run(2, 1e-3)) {
      assertEquals(once.limit(), often.limit());
      double charge = once.get("dischargedCharge");
      assertEquals(charge, often.get("dischargedCharge"), 0.01 * Math.abs(charge));
    }
  }

  @ParameterizedTest
  @MethodSource("abuses")
  void heldLimitKeepsTheVoltageInItsWindow(Model model, Abuse abuse) {
    try (Bench cell = abuse.setUp(model, Bench.HOLD).step(abuse.duration)) {
      assertLimited(cell, abuse);
      double voltage = cell.get("voltage");
      assertTrue(voltage > 2.5 - 1e-6 && voltage < 4.2 + 1e-6, voltage + " V");
      assertRecovers(cell);
    }
  }

  @ParameterizedTest
  @MethodSource("abuses")
  void stopEndsTheStepEarly(Model model, Abuse abuse) {
    try (Bench cell = abuse.setUp(model, Bench.STOP)) {
      assertEquals(Status.DISCARD, cell.tryStep(abuse.duration));
      assertTrue(cell.time() >= 0 && cell.time() < abuse.duration);
      assertNotEquals(Limit.NONE, cell.limit());
      assertEquals(1, cell.timesLogged(cell.limit()));
    }
  }

  @BothModels
  void emptiedCellNamesItsSurfaceAndGivesNoMoreThanItHad(Model model) {
    try (Bench cell = new Bench(model).atSoc(1).current(5).step(6 * HOUR)) {
      assertEquals(Limit.PARTICLE_SURFACE, cell.limit());
      assertEquals(0, cell.get("actualCurrent"), 0.01);
      // All the lithium of the negative particles at SOC 1.
      double available = 5.827615 * 0.9106180;
      assertEquals(available, cell.get("dischargedCharge"), 0.01);
      assertTrue(cell.get("dischargedCharge") < available);
    }
  }

  /** A small electrode's surface fills within an internal step; Bench checks the output's range. */
  @BothModels
  void surfaceThatFillsAtOnceStaysInItsDeclaredRange(Model model) {
    try (Bench cell = new Bench(model).atSoc(0.9).set("positive.activeFraction", 0.12)) {
      cell.set("fixedTemperature", 340).demand(Control.VOLTAGE, 2.37).step(2);
      assertEquals(1, cell.get("positive.surfaceStoichiometry"), 0.01);
    }
  }

  @BothModels
  void powerOutOfReachGivesTheMostThatTheCellCan(Model model) {
    try (Bench cell = new Bench(model).atSoc(0.5).demand(Control.POWER, 1e4).step(1e-3)) {
      assertEquals(Limit.POWER_OUT_OF_REACH, cell.limit());
      double most = cell.get("actualPower");
      double current = cell.get("actualCurrent");
      for (double share : new double[] {0.5, 0.9}) {
        try (Bench other = new Bench(model).atSoc(0.5).current(share * current).step(1e-3)) {
          assertTrue(other.get("actualPower") < most, share + " of " + current + " A");
        }
      }
    }
  }

  @BothModels
  void cellAtRestAtEitherEndIsLeftAlone(Model model) {
    for (int soc = 0; soc <= 1; soc++) {
      for (int action : new int[] {Bench.REPORT, Bench.HOLD, Bench.STOP}) {
        try (Bench cell = new Bench(model).atSoc(soc).set("limits.action", action).start()) {
          assertEquals(soc, cell.get("soc"), 1e-9);
          assertEquals(soc == 0 ? 2.5 : 4.2, cell.get("openCircuitVoltage"), 1e-6);
          cell.step(HOUR);
          assertEquals(Limit.NONE, cell.limit());
          assertEquals(0, cell.get("chargeThroughput"));
          cell.current(soc == 0 ? -1 : 1).step(60);
          assertEquals(Limit.NONE, cell.limit());
        }
      }
    }
  }

  @BothModels
  void threeYearsAtRestCloseThePores(Model model) {
    try (Bench cell = new Bench(model).step(3 * 365 * DAY)) {
      assertEquals(Limit.PORES_CLOSED, cell.limit());
      assertEquals(1, cell.timesLogged(Limit.PORES_CLOSED));
      assertEquals(0.005, cell.get("negative.minPorosity"), 1e-5);
      double lost = cell.get("lithium.lost");
      assertEquals(lost, cell.step(365 * DAY).get("lithium.lost"), 1e-6, "films have stopped");
      cell.current(5).step(600).current(-5).step(600).current(0).step(DAY);
    }
  }

  /** Unbounded, the pores of the paper's full cell would be gone on day 170. */
  @BothModels
  void stopFindsTheDayOnWhichThePoresClose(Model model) {
    try (Bench cell = new Bench(model).set("limits.action", Bench.STOP)) {
      assertEquals(Status.DISCARD, cell.tryStep(3 * 365 * DAY));
      assertEquals(Limit.PORES_CLOSED, cell.limit());
      assertEquals(0.005, cell.get("negative.minPorosity"), 1e-5);
      assertEquals(165, cell.time() / DAY, 5);
    }
  }

  /** With these coefficients the reactions go on however high the negative's potential rises. */
  @BothModels
  void sideReactionsTakeNoLithiumFromAnEmptyParticle(Model model) {
    try (Bench cell = new Bench(model).atSoc(0)) {
      cell.set("sei.transferCoefficient", 0).set("plating.transferCoefficient", 0).step(365 * DAY);
      assertEquals(0, cell.get("negative.surfaceStoichiometry"), 2e-4);
      double available = 5.827615 * 0.0263458;
      assertEquals(available, cell.get("sei.chargeLoss") + cell.get("plating.chargeLoss"), 1e-3);
      assertEquals(-1, cell.current(-1).step(60).get("actualCurrent"));
    }
  }

  private static void assertLimited(Bench cell, Abuse abuse) {
    assertNotEquals(Limit.NONE, cell.limit());
    assertTrue(cell.timesLogged(cell.limit()) >= 1, cell.limit() + " is logged");
    assertTrue(abuse.direction() * cell.get("actualCurrent") >= 0, "the current is not reversed");
    assertTrue(abuse.direction() * cell.get("dischargedCharge") >= 0);
  }

  /** After a rest, a cell whose pores are open carries a small current toward the middle. */
  private static void assertRecovers(Bench cell) {
    cell.set("fixedTemperature", 298.15).current(0).step(2 * HOUR);
    double current = cell.get("soc") > 0.5 ? 0.5 : -0.5;
    cell.current(current).step(600);
    if (cell.get("negative.minPorosity") > 0.02) {
      assertEquals(current, cell.get("actualCurrent"));
      assertEquals(Limit.NONE, cell.limit());
      assertEquals(cell.get("openCircuitVoltage"), cell.get("voltage"), 0.2);
    }
  }
}
