package org.spmesr.model.cycling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Curve;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.testing.Reference;

class CyclerTest {
  private static final CellParameters CELL = CellParameters.defaults();
  private static final Protocol PAPER = Protocol.paper(CELL);

  /** 100 s that take out 200 A.s, from a clock that does not start at 0. */
  private static final Load DRIVE =
      Load.of(Control.CURRENT, new double[] {50, 60, 60, 100, 150}, new double[] {-4, 77, 6, 0, 9});

  @Test
  void locatesEachEnd() {
    assertEquals(3.6, Life.of(CELL, 1, "Discharge at 12 W until 3.6 V").last(Output.VOLTAGE), 1e-6);
    Life charged = Life.of(new Cycler(PAPER, Checkpoint.start(CELL)), 1);
    assertEquals(-0.25, charged.last(Output.CURRENT), 1e-5);
    assertEquals(4.2, charged.last(Output.VOLTAGE), 1e-6);
    assertEquals(List.of(), charged.warnings());
  }

  @Test
  void aStepEndsAtItsTimeOrItsConditionWhicheverIsFirst() {
    assertEquals(600, Life.of(CELL, 1, "Discharge at 1C for 10 min or until 2.5 V").time());
    double[] times = Reference.named("spme_1C").column("time_s");
    double cutOff = times[times.length - 1];
    assertEquals(
        cutOff, Life.of(CELL, 1, "Discharge at 1C for 2 h or until 2.5 V").time(), 5e-4 * cutOff);
  }

  @Test
  void aRestEndsAtAVoltageFromEitherSide() {
    Life rising = Life.of(CELL, 1, "Discharge at 1C until 2.5 V", "Rest until 2.9 V").completed();
    assertEquals(2.9, rising.last(Output.VOLTAGE), 1e-6);
    Life falling = Life.of(CELL, 1, "Charge at 1 A until 4.25 V", "Rest until 4.2 V").completed();
    assertEquals(4.2, falling.last(Output.VOLTAGE), 1e-6);
  }

  @Test
  void sumsTheStepsOfEachKind() {
    Cycle cycle =
        Life.of(
                CELL,
                1,
                "Discharge at 2 A for 30 min",
                "Charge at 1 A for 100 s",
                "Rest for 1 h",
                "Discharge at 1C for 6 min",
                "Charge at 3 W for 50 s",
                "Hold at 4 V for 20 s",
                "Hold at 4.05 V for 10 s")
            .cycle(1);
    assertEquals(1.5, cycle.dischargeCapacity(), 1e-12);
    assertEquals(150, cycle.constantCurrentTime());
    assertEquals(30, cycle.constantVoltageTime());
  }

  @Test
  void aRateIsOfTheNominalCapacity() {
    CellParameters cell = CELL.with(Parameter.NOMINAL_CAPACITY, 3);
    assertEquals(
        1.5, Life.of(cell, 1, "Discharge at C/2 for 1 h").cycle(1).dischargeCapacity(), 1e-12);
  }

  @Test
  void aStepsTemperatureIsItsOwn() {
    CellParameters cold = CELL.with(Parameter.FIXED_TEMPERATURE, 283.15);
    assertEquals(
        Life.of(cold, 1, "Discharge at 1C for 5 min").last(Output.VOLTAGE),
        Life.of(CELL, 1, "Discharge at 1C for 5 min at 10 degC").last(Output.VOLTAGE),
        1e-6);
    Life warmAgain = Life.of(CELL, 1, "Rest for 1 s at 10 degC", "Rest for 1 s");
    assertEquals(298.15, warmAgain.last(Output.TEMPERATURE));
  }

  @Test
  void followsALoadAsTheCellWouldSampleBySample() {
    Cell cell = new Cell(CELL);
    cell.advance(Control.CURRENT, -4, 298.15, 10);
    cell.advance(Control.CURRENT, 6, 298.15, 40);
    cell.advance(Control.CURRENT, 0, 298.15, 50);
    Life once = follow("Follow drive", DRIVE);
    assertEquals(cell.get(Output.VOLTAGE), once.last(Output.VOLTAGE));
    assertEquals(200 / 3600.0, once.cycle(1).dischargeCapacity(), 1e-14);
    assertEquals(100, once.time());
  }

  @Test
  void repeatsALoadToFillItsStep() {
    Life timed = follow("Follow drive for 220 s", DRIVE);
    assertEquals((2 * 200 - 40 + 60) / 3600.0, timed.cycle(1).dischargeCapacity(), 1e-14);
    assertEquals(220, timed.time());
    Life emptied = follow("Follow drive for 1 day or until 3 V", DRIVE).completed();
    assertEquals(3, emptied.last(Output.VOLTAGE), 1e-6);
    assertEquals(100, follow("Follow drive until 3 V", DRIVE).time());
  }

  @Test
  void aLoadsTemperatureYieldsToTheSentences() {
    Load warming =
        new Load(
            Control.POWER,
            () -> {
              int[] second = {-1};
              return () ->
                  ++second[0] > 2 ? null : new Load.Sample(second[0], 0, 280 + 10 * second[0]);
            });
    assertEquals(290, follow("Follow it", warming).last(Output.TEMPERATURE));
    assertEquals(310, follow("Follow it at 310 K", warming).last(Output.TEMPERATURE));
  }

  @Test
  void testsACopyInCycleOneAndEachMultiple() {
    Life tested = Life.of(new Cycler(PAPER, Checkpoint.start(CELL)).testEvery(3), 7);
    Life untested = Life.of(new Cycler(PAPER, Checkpoint.start(CELL)).testEvery(0), 7);
    assertEquals(List.of(1, 3, 6), testedIn(tested));
    assertEquals(List.of(), testedIn(untested));
    assertSameEnd(untested.outcome().end(), tested.outcome().end());
  }

  @Test
  void theTestIsOfTheWholeCellWhateverItsChargeAndLimits() {
    CellParameters narrow =
        CELL.with(Parameter.INITIAL_SOC, 0.4)
            .with(Parameter.MIN_VOLTAGE, 3.3)
            .with(Parameter.MAX_VOLTAGE, 4)
            .with(Parameter.LIMIT_ACTION, 2);
    Life life = Life.of(new Cycler(Protocol.of("Rest for 1 s"), Checkpoint.start(narrow)), 1);
    double ofFullCell = Reference.named("ageing_spme_both").column("rpt_capacity_Ah")[0];
    assertEquals(ofFullCell, life.cycle(1).testCapacity(), 0.01 * ofFullCell);
  }

  @Test
  void endsAfterTheCycleThatReachesTheHealth() {
    Life life = Life.of(new Cycler(PAPER, Checkpoint.start(CELL)).untilSoh(0.97), 1000);
    life.ended(Reason.SOH_REACHED, "0.97");
    assertTrue(life.last(Output.SOH) <= 0.97);
    assertTrue(life.cycle(life.outcome().end().cycles()).health().soh() > 0.97);
    Cycler again = new Cycler(PAPER, life.outcome().end()).untilSoh(0.97);
    assertEquals(List.of(), Life.of(again, 10).ended(Reason.SOH_REACHED).cycles());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aRunInPartsEqualsTheWhole(int model) {
    Checkpoint start = Checkpoint.start(CELL.with(Parameter.MODEL_TYPE, model));
    Checkpoint parts = start;
    for (int part = 0; part < 3; part++) {
      parts = Life.of(new Cycler(PAPER, parts), 2).outcome().end();
    }
    assertSameEnd(Life.of(new Cycler(PAPER, start), 6).outcome().end(), parts);
  }

  @Test
  void aStopLeavesTheLastCompleteCycle() {
    Protocol protocol = Protocol.of("Charge at 1C until 4 V", "Discharge at 1 A for 1 min");
    Cycler cycler = new Cycler(protocol, Checkpoint.start(CELL));
    // The first step is skipped, and its warning comes in the middle of the cycle.
    Outcome inCycle = cycler.onWarning(warning -> cycler.stop()).run(5, cycle -> {});
    assertEquals(Reason.STOPPED, inCycle.reason());
    assertTrue(inCycle.message().startsWith("in cycle 1, step 2 "), inCycle.message());
    assertSameEnd(Checkpoint.start(CELL), inCycle.end());

    Cycler paper = new Cycler(PAPER, Checkpoint.start(CELL));
    assertSameEnd(
        Life.of(new Cycler(PAPER, Checkpoint.start(CELL)), 1).outcome().end(),
        paper.run(5, cycle -> paper.stop()).end());
  }

  @Test
  void aDischargeCurveIsThatOfItsCycle() {
    DischargeCurve curve = DischargeCurve.of(PAPER, Checkpoint.start(CELL));
    Reference trace = Reference.named("spme_1C");
    double[] times = trace.column("time_s");
    double[] voltages = trace.column("voltage_V");
    Curve expected = Curve.table(times, voltages);
    int last = curve.charge().length - 1;
    assertTrue(last > 200);
    assertEquals(voltages[0], curve.voltage()[0], 1e-3);
    for (int i = 10; curve.voltage()[i] > 3.2; i++) {
      assertEquals(expected.value(curve.charge()[i] * 3600 / 5), curve.voltage()[i], 1e-3);
    }
    assertEquals(2.5, curve.voltage()[last], 1e-6);
    double capacity =
        Life.of(new Cycler(PAPER, Checkpoint.start(CELL)), 1).cycle(1).dischargeCapacity();
    assertEquals(capacity, curve.charge()[last], 1e-4 * capacity);
  }

  @Test
  void aDischargeCurveJoinsTheDischargesAndLeavesOutTheRest() {
    Protocol twice =
        Protocol.of(
            "Discharge at 1 A for 1 h", "Charge at 1 A for 1 min", "Discharge at 2 A for 1 h");
    double[] charge = DischargeCurve.of(twice, Checkpoint.start(CELL)).charge();
    assertEquals(3, charge[charge.length - 1], 1e-12);
    Protocol rest = Protocol.of("Rest for 1 h");
    assertEquals(0, DischargeCurve.of(rest, Checkpoint.start(CELL)).charge().length);
  }

  @Test
  void theCurveOfALongLoadIsThinned() {
    Load ripple = Load.of(Control.CURRENT, new double[] {0, 0.1, 0.2}, new double[] {1, 3, 0});
    Protocol protocol = Protocol.of(List.of("Follow it for 30 min"), (name, unit) -> ripple);
    double[] charge = DischargeCurve.of(protocol, Checkpoint.start(CELL)).charge();
    assertEquals(450, charge.length, 155);
    assertEquals(1, charge[charge.length - 1], 1e-9);
  }

  private static Life follow(String sentence, Load load) {
    Protocol protocol = Protocol.of(List.of(sentence), (name, unit) -> load);
    return Life.of(new Cycler(protocol, Checkpoint.start(CELL)).testEvery(0), 1);
  }

  private static List<Integer> testedIn(Life life) {
    return life.cycles().stream().filter(c -> c.testCapacity() > 0).map(Cycle::number).toList();
  }

  private static void assertSameEnd(Checkpoint expected, Checkpoint actual) {
    assertEquals(expected.cycles(), actual.cycles());
    assertEquals(expected.time(), actual.time());
    assertArrayEquals(expected.state().toBytes(), actual.state().toBytes());
  }
}
