package org.spmesr.model.cycling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Outcome.Reason;

/** What becomes of steps that meet a voltage limit or a bound, or that can't end. */
class StepsAtLimitsTest {
  private static final CellParameters REPORTS = CellParameters.defaults();
  private static final CellParameters HOLDS = REPORTS.with(Parameter.LIMIT_ACTION, 1);
  private static final CellParameters STOPS = REPORTS.with(Parameter.LIMIT_ACTION, 2);

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 2", "1, 1", "1, 2"})
  void stepsThatEndOnTheLimitsRunUnderEveryAction(int model, int action) {
    CellParameters cell = REPORTS.with(Parameter.MODEL_TYPE, model);
    String[] steps = Protocol.paper(cell).sentences().toArray(String[]::new);
    Life life = Life.of(cell.with(Parameter.LIMIT_ACTION, action), 3, steps).completed();
    assertEquals(Life.of(cell, 3, steps).time(), life.time(), 1);
    assertEquals(List.of(), life.warnings());
  }

  @Test
  void aTimedDischargeThatEmptiesTheCellFollowsTheAction() {
    String step = "Discharge at 1C for 2 hours";
    Life reported = Life.of(REPORTS, 1, step).ended(Reason.LIMIT, "limits.action=1");
    assertEquals(Limit.PARTICLE_SURFACE, reported.outcome().limit());
    assertEquals(List.of(), reported.cycles());

    Life held = Life.of(HOLDS, 1, step).completed();
    assertEquals(7200, held.time());
    assertEquals(2.5, held.last(Output.VOLTAGE), 1e-6);
    assertWarned(held, "is held at limits.minVoltage, 2.5 V");

    Life stopped = Life.of(STOPS, 1, step).ended(Reason.LIMIT, "in cycle 1, step 1", "within 355");
    assertEquals(Limit.MIN_VOLTAGE, stopped.outcome().limit());
  }

  @Test
  void aLoadThatEmptiesTheCellEndsTheRunOrIsHeld() {
    Load load = Load.of(Control.CURRENT, new double[] {0, 600, 900}, new double[] {5, 0, 0});
    Protocol drive = Protocol.of(List.of("Follow it"), (name, unit) -> load);
    Life reported = Life.of(new Cycler(drive, Checkpoint.start(REPORTS)), 9);
    reported.ended(Reason.LIMIT, "in cycle 7,", "particle surface");
    Life held = Life.of(new Cycler(drive, Checkpoint.start(HOLDS)), 9).completed();
    assertEquals(0, held.cycle(9).dischargeCapacity(), 0.02);
  }

  @Test
  void aVoltageBeyondTheLimitsIsReachedWithOneWarning() {
    Life life = Life.of(REPORTS, 3, "Discharge at 1C for 5 min", "Charge at C/2 until 4.25 V");
    assertEquals(4.25, life.completed().last(Output.VOLTAGE), 1e-6);
    assertWarned(life, "step 2 \"Charge at C/2 until 4.25 V\" goes past limits.maxVoltage");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Charge at 1C until 4.3 V", "Discharge at 5 W until 2 V", "Hold at 4.3 V for 1 h"})
  void aVoltageThatTheLimitsForbidIsRefusedBeforeTheRun(String step) {
    assertRefused(HOLDS, step, "could never reach");
    assertRefused(STOPS, step, "limits.action is 2");
  }

  @Test
  void aConstantCurrentFallsOnlyWhereALimitIsHeld() {
    String step = "Charge at C/2 until C/20";
    assertRefused(REPORTS, step, "could never end");
    String[] paper = Protocol.paper(REPORTS).sentences().toArray(String[]::new);
    assertEquals(Life.of(REPORTS, 1, paper).time(), Life.of(HOLDS, 1, paper[0], step).time(), 2);
  }

  @Test
  void aStepWhoseEndHasPassedIsSkipped() {
    Life life = Life.of(REPORTS, 2, "Charge at 1C until 4.1 V", "Rest for 1 min").completed();
    assertEquals(120, life.time());
    assertWarned(life, "is skipped");
  }

  @Test
  void aCycleOfSkippedStepsEndsTheRun() {
    Life life = Life.of(REPORTS, 100, "Discharge at 1C until 2.5 V");
    assertEquals(1, life.ended(Reason.STALLED, "in cycle 2,").cycles().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Rest until < 3 V", "Rest until 4.19 V"})
  void aConditionThatNeverComesIsGivenUp(String step) {
    Life.of(REPORTS, 1, step).ended(Reason.ENDLESS_STEP, step, "after 30 days");
  }

  @Test
  void aSlowStepIsGivenTheTimeThatItNeeds() {
    CellParameters ageless =
        REPORTS.with(Parameter.SEI_ENABLED, 0).with(Parameter.PLATING_ENABLED, 0);
    Life life = Life.of(ageless, 1, "Discharge at C/2000 until 2.5 V").completed();
    assertEquals(0.9895726 * 5.153198, life.cycle(1).dischargeCapacity(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "Discharge at 1C until 0.1 V, PARTICLE_SURFACE, in cycle 1",
    "Discharge at 3C until 1 V, ELECTROLYTE_DEPLETED, in cycle 1",
    "Discharge at 5 kW for 1 s, POWER_OUT_OF_REACH, in cycle 1",
    "Rest for 1 month, PORES_CLOSED, in cycle 6"
  })
  void aBoundOfTheModelIsAResult(String step, Limit bound, String when) {
    Life life = Life.of(REPORTS, 12, step).ended(Reason.LIMIT, when, bound.description());
    assertEquals(bound, life.outcome().limit());
    assertEquals(life.cycles().size(), life.outcome().end().cycles());
  }

  @Test
  void aLongStepSaysWhenItMetItsBound() {
    String message = Life.of(REPORTS, 1, "Rest for 3 years").outcome().message();
    String days = message.replaceFirst(".* within (\\d+) days: pores closed", "$1");
    assertEquals(170, Integer.parseInt(days), 5);
  }

  private static void assertWarned(Life life, String part) {
    assertEquals(1, life.warnings().size(), life.warnings().toString());
    assertTrue(life.warnings().get(0).contains(part), life.warnings().get(0));
  }

  private static void assertRefused(CellParameters cell, String step, String part) {
    String message =
        assertThrows(ProtocolException.class, () -> Life.of(cell, 1, step)).getMessage();
    assertTrue(message.contains(step) && message.contains(part), message);
  }
}
