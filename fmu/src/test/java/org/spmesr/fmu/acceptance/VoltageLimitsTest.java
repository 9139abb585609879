package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spmesr.fmu.master.Status;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;

/** The three actions, at both voltage limits, in all three control modes. */
class VoltageLimitsTest {
  private static final double DURATION = 1200;
  private static final double VOLTS = 1e-5;

  /** A half-full cell, which rests at 3.75 V, pushed toward a limit well inside its range. */
  record Push(Model model, Limit limit, double volts, Control control, double demand) {
    Bench setUp(int action) {
      return new Bench(model)
          .atSoc(0.5)
          .set("limits.action", action)
          .set(limitName(), volts)
          .start()
          .demand(control, demand);
    }

    String limitName() {
      return limit == Limit.MIN_VOLTAGE ? "limits.minVoltage" : "limits.maxVoltage";
    }

    /** 1 for discharge, -1 for charge. */
    double direction() {
      return limit == Limit.MIN_VOLTAGE ? 1 : -1;
    }

    double achieved(Bench cell) {
      return cell.get(List.of("actualCurrent", "actualPower", "voltage").get(control.ordinal()));
    }
  }

  static List<Push> pushes() {
    List<Push> pushes = new ArrayList<>();
    for (Model model : Model.values()) {
      pushes.add(new Push(model, Limit.MIN_VOLTAGE, 3.5, Control.CURRENT, 4));
      pushes.add(new Push(model, Limit.MIN_VOLTAGE, 3.5, Control.POWER, 14));
      pushes.add(new Push(model, Limit.MIN_VOLTAGE, 3.5, Control.VOLTAGE, 3.45));
      pushes.add(new Push(model, Limit.MAX_VOLTAGE, 4, Control.CURRENT, -4));
      pushes.add(new Push(model, Limit.MAX_VOLTAGE, 4, Control.POWER, -16));
      pushes.add(new Push(model, Limit.MAX_VOLTAGE, 4, Control.VOLTAGE, 4.05));
    }
    return pushes;
  }

  @ParameterizedTest
  @MethodSource("pushes")
  void reportGoesOnAndLogsOnce(Push push) {
    try (Bench cell = push.setUp(Bench.REPORT).run(DURATION, 60)) {
      assertEquals(push.limit(), cell.limit());
      assertEquals(push.demand(), push.achieved(cell), 1e-6);
      assertTrue(push.direction() * (push.volts() - cell.get("voltage")) > 0.02);
      assertEquals(1, cell.timesLogged(push.limit()));
    }
  }

  @ParameterizedTest
  @MethodSource("pushes")
  void holdKeepsTheVoltageAndLetsTheCurrentFall(Push push) {
    try (Bench cell = push.setUp(Bench.HOLD)) {
      double previous = Double.POSITIVE_INFINITY;
      while (cell.time() < DURATION) {
        cell.step(10);
        double current = push.direction() * cell.get("actualCurrent");
        if (cell.limit() == Limit.NONE) {
          assertEquals(push.demand(), push.achieved(cell), 1e-6);
          assertTrue(push.direction() * (cell.get("voltage") - push.volts()) > -VOLTS);
        } else {
          assertEquals(push.volts(), cell.get("voltage"), VOLTS);
          assertTrue(current > 0 && current < previous, current + " A at " + cell.time() + " s");
          previous = current;
        }
      }
      assertEquals(push.limit(), cell.limit());
      assertEquals(1, cell.timesLogged(push.limit()));
      try (Bench once = push.setUp(Bench.HOLD).step(DURATION)) {
        double charge = cell.get("dischargedCharge");
        assertEquals(charge, once.get("dischargedCharge"), 2e-3 * Math.abs(charge));
        assertEquals(cell.get("actualCurrent"), once.get("actualCurrent"), 0.01);
      }
      cell.current(-push.direction()).step(10);
      assertEquals(Limit.NONE, cell.limit());
      assertEquals(-push.direction(), cell.get("actualCurrent"));
    }
  }

  @ParameterizedTest
  @MethodSource("pushes")
  void stopFindsTheInstant(Push push) {
    try (Bench cell = push.setUp(Bench.STOP);
        Bench witness = push.setUp(Bench.REPORT)) {
      assertEquals(Status.DISCARD, cell.tryStep(DURATION));
      assertEquals(push.limit(), cell.limit());
      if (push.control() == Control.VOLTAGE) {
        assertEquals(0, cell.time(), "a setpoint beyond the limit stops at once");
      } else {
        assertEquals(push.volts(), cell.get("voltage"), VOLTS);
        assertEquals(push.volts(), witness.step(cell.time()).get("voltage"), 0.3e-3);
      }
    }
  }

  /** The limit is moved past the resting cell, which then rests, and then is drawn back inside. */
  @ParameterizedTest
  @MethodSource("pushes")
  void limitActsOnlyOnACurrentThatPushesBeyondIt(Push push) {
    double beyond = 3.75 + 0.2 * push.direction();
    double away =
        push.control() == Control.VOLTAGE ? 3.75 + 0.05 * push.direction() : -push.demand() / 10;
    for (int action : new int[] {Bench.REPORT, Bench.HOLD, Bench.STOP}) {
      try (Bench cell = push.setUp(action).set(push.limitName(), beyond)) {
        cell.current(0).step(60);
        assertEquals(Limit.NONE, cell.limit());
        assertEquals(0, cell.get("chargeThroughput"));
        cell.demand(push.control(), away).step(60);
        assertEquals(Limit.NONE, cell.limit());
        assertEquals(away, push.achieved(cell), 1e-6);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pushes")
  void holdPastTheLimitGivesNoCurrentRatherThanAReversedOne(Push push) {
    try (Bench cell = push.setUp(Bench.HOLD).set(push.limitName(), 3.75 + 0.2 * push.direction())) {
      cell.step(600);
      assertEquals(push.limit(), cell.limit());
      assertEquals(0, cell.get("actualCurrent"), 1e-12);
      assertEquals(0, cell.get("chargeThroughput"), 1e-12);
    }
  }

  @BothModels
  void movingTheLimitsMovesNeitherSocNorCapacity(Model model) {
    try (Bench plain = new Bench(model).atSoc(0.5);
        Bench moved = new Bench(model).atSoc(0.5).set("limits.minVoltage", 3)) {
      plain.current(1).step(60).step(60);
      moved.current(1).step(60).set("limits.maxVoltage", 4).step(60);
      assertArrayEquals(plain.all(), moved.all(), 1e-5);
    }
  }

  @BothModels
  void limitIsLoggedAgainWhenItIsEnteredAgain(Model model) {
    try (Bench cell = new Bench(model).atSoc(0.5).set("limits.minVoltage", 3.7)) {
      for (int pulse = 1; pulse <= 3; pulse++) {
        cell.current(5).run(5, 1).current(0).run(60, 20);
        assertEquals(pulse, cell.timesLogged(Limit.MIN_VOLTAGE));
      }
    }
  }
}
