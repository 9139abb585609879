package org.spmesr.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.model.CellState.Field;

class CellStateTest {
  private static final CellParameters HALF_FULL =
      CellParameters.defaults().with(Parameter.INITIAL_SOC, 0.5);

  private static double[] outputs(Cell cell) {
    double[] values =
        Arrays.copyOf(
            Arrays.stream(Output.values()).mapToDouble(cell::get).toArray(),
            Output.values().length + Profile.values().length);
    for (Profile profile : Profile.values()) {
      values[Output.values().length + profile.ordinal()] = cell.get(profile, 0.93);
    }
    return values;
  }

  /**
   * A few steps of one length, from 0.1 ms to 100 s, so that every kind of window opens and closes.
   */
  private static void randomLoad(Cell cell, long seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    double step = Math.pow(10, random.nextDouble(-4, 2));
    double temperature = random.nextInt(3) == 0 ? random.nextDouble(270, 330) : 298.15;
    if (random.nextInt(10) == 0) {
      cell.tune(Parameter.PLATING_RATE_CONSTANT, random.nextDouble(1e-10));
    }
    Control control = Control.values()[Math.max(random.nextInt(6) - 3, 0)];
    double size = random.nextGaussian() * (random.nextInt(8) == 0 ? 30 : 4);
    double demand =
        control == Control.VOLTAGE
            ? 3.7 - 0.01 * size
            : control == Control.POWER ? 3.7 * size : size;
    for (int n = random.nextInt(4); n >= 0; n--) {
      assertTrue(cell.advance(control, demand, temperature, step) != StepEnd.FAILED);
    }
  }

  private static Cell cycled(CellParameters parameters) {
    Cell cell =
        new Cell(
            parameters
                .with(Parameter.PLATING_RATE_CONSTANT, 2e-9)
                .with(Parameter.SEI_RATE_CONSTANT, 1e-10));
    cell.advance(Control.CURRENT, -5, 298.15, 1200);
    cell.advance(Control.CURRENT, 5, 298.15, 600);
    return cell;
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 1, 1500",
    "0, 1, 1, 1500",
    "0, 2, 1, 500",
    "0, 1, exp(2*x), 500",
    "1, 0, 1, 150",
    "1, 1, exp(2*x), 100"
  })
  void aCellResumedBeforeEveryLoadRepeatsOneThatIsNeverRead(
      int modelType, int action, String diffusivity, int loads) {
    CellParameters parameters =
        HALF_FULL
            .with(Parameter.MODEL_TYPE, modelType)
            .with(Parameter.LIMIT_ACTION, action)
            .with(CurveParameter.NEGATIVE_DIFFUSIVITY_SHAPE, Curve.expression(diffusivity));
    Cell unread = new Cell(parameters);
    Cell resumed = new Cell(parameters);
    double lithium = resumed.get(Output.LITHIUM_TOTAL);
    for (int load = 0; load < loads; load++) {
      double[] before = outputs(resumed);
      resumed = Cell.resume(CellState.fromBytes(resumed.state().toBytes(), parameters));
      assertArrayEquals(before, outputs(resumed), "on resuming before load " + load);
      randomLoad(unread, load);
      randomLoad(resumed, load);
      assertEquals(unread.get(Output.VOLTAGE), resumed.get(Output.VOLTAGE), "after load " + load);
    }
    assertArrayEquals(outputs(unread), outputs(resumed));
    assertEquals(1, resumed.get(Output.LITHIUM_TOTAL) / lithium, 1e-12);
  }

  /** If this fails, raise Memory.LAYOUT, so that stored states go on from their physical fields. */
  @ParameterizedTest
  @CsvSource({"0, 283", "1, 1125"})
  void theSolverMemoryKeepsItsLayout(int modelType, int length) {
    assertEquals(
        length,
        new Cell(HALF_FULL.with(Parameter.MODEL_TYPE, modelType))
            .state()
            .get(Field.SOLVER_MEMORY)
            .length);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 1e-5",
    "1, 1, 0, 1e-4",
    "0, 0, 30, 5e-4",
    "1, 1, 16, 5e-4",
    "0, 1, 0, 0.03",
    "1, 0, 6, 0.03"
  })
  void thePhysicalFieldsAloneCarryACellToAnotherModelOrMesh(
      int from, int to, int mesh, double voltageTolerance) {
    Cell original = cycled(HALF_FULL.with(Parameter.MODEL_TYPE, from));
    CellState whole = original.state();
    CellState physical =
        CellState.of(
            whole.parameters(),
            field -> field == Field.SOLVER_MEMORY ? new double[0] : whole.get(field));
    Cell moved =
        Cell.resume(
            physical,
            whole
                .parameters()
                .with(Parameter.MODEL_TYPE, to)
                .with(Parameter.MESH_NEGATIVE, mesh)
                .with(Parameter.MESH_PARTICLE, mesh));
    for (Output kept :
        new Output[] {
          Output.LITHIUM_TOTAL,
          Output.SOC,
          Output.SEI_CHARGE_LOSS,
          Output.PLATING_CHARGE_LOSS,
          Output.DISCHARGED_CHARGE
        }) {
      assertEquals(original.get(kept), moved.get(kept), 1e-12, kept.name());
    }
    assertEquals(original.get(Profile.POROSITY, 0.9), moved.get(Profile.POROSITY, 0.9), 1e-4);
    original.advance(Control.CURRENT, 5, 298.15, 5);
    moved.advance(Control.CURRENT, 5, 298.15, 5);
    assertEquals(original.get(Output.VOLTAGE), moved.get(Output.VOLTAGE), voltageTolerance);
  }

  @Test
  void anEditedFieldWinsOverTheSolverMemory() {
    CellState state = cycled(HALF_FULL).state();
    CellState edited =
        CellState.of(
            state.parameters(),
            field -> field == Field.DISCHARGED_CHARGE ? new double[] {7} : state.get(field));
    assertEquals(7, Cell.resume(edited).get(Output.DISCHARGED_CHARGE));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anEditedCurveWinsOverTheSolverMemory(int modelType) {
    CellState state = cycled(HALF_FULL.with(Parameter.MODEL_TYPE, modelType)).state();
    CellParameters edited =
        state.parameters().with(CurveParameter.ELECTROLYTE_CONDUCTIVITY, Curve.constant(0.1));
    double expected = Cell.resume(state, edited).get(Output.VOLTAGE);
    assertTrue(expected < Cell.resume(state).get(Output.VOLTAGE) - 0.1);
    assertEquals(expected, Cell.resume(CellState.of(edited, state::get)).get(Output.VOLTAGE));
  }

  @Test
  void anAgedCellStartsWithTheSameFilms() {
    Cell old = cycled(HALF_FULL);
    Cell restarted = new Cell(old.state().asAgedCell());
    assertTrue(old.get(Profile.POROSITY, 0) - old.get(Profile.POROSITY, 1) > 1e-3);
    for (double x = 0; x <= 1; x += 0.05) {
      assertEquals(old.get(Profile.POROSITY, x), restarted.get(Profile.POROSITY, x), 1e-13);
    }
    assertEquals(old.get(Output.SOC), restarted.get(Output.SOC), 1e-12);
    assertEquals(old.get(Output.CAPACITY), restarted.get(Output.CAPACITY), 1e-12);
  }

  @Test
  void aCellWithClosedPoresCanBeAgedAndRemeshed() {
    Cell old = new Cell(CellParameters.defaults());
    old.advance(Control.CURRENT, 0, 298.15, 1e8);
    assertEquals(Limit.PORES_CLOSED, old.limit());
    Cell restarted = new Cell(old.state().asAgedCell().with(Parameter.MESH_NEGATIVE, 24));
    assertEquals(Limit.PORES_CLOSED, restarted.limit());
    assertEquals(old.get(Output.CAPACITY), restarted.get(Output.CAPACITY), 1e-9);
  }

  @Test
  void whatWouldRobAStateOfItsMeaningIsRefused() {
    CellState state = new Cell(HALF_FULL).state();
    for (CellParameters changed :
        new CellParameters[] {
          HALF_FULL.with(Parameter.NEGATIVE_THICKNESS, 1e-4),
          HALF_FULL.with(CurveParameter.POSITIVE_POTENTIAL, Curve.expression("4.3 - x")),
          HALF_FULL.with(Parameter.MIN_VOLTAGE, 4.5)
        }) {
      assertThrows(ParameterException.class, () -> Cell.resume(state, changed));
    }
    for (Field bad : Arrays.copyOf(Field.values(), Field.SOLVER_MEMORY.ordinal())) {
      double[] values = state.get(bad);
      values[0] = Double.NaN;
      String message =
          assertThrows(
                  IllegalArgumentException.class,
                  () -> CellState.of(HALF_FULL, field -> field == bad ? values : state.get(field)))
              .getMessage();
      assertTrue(message.startsWith(bad.key() + " has NaN"), message);
    }
  }
}
