package org.spmesr.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.model.fixtures.Cells;
import org.spmesr.model.relay.Errand;
import org.spmesr.model.relay.Relay;

/**
 * What holds for the default cell holds with any options on. For a longer search, pass {@code
 * -Dspmesr.seeds=500}.
 */
class RandomOptionsTest {
  private static final int SEEDS = Integer.getInteger("spmesr.seeds", 24);
  private static final double ROOM = 298.15;

  record Load(Control control, double demand, double kelvin, double duration) {
    /** Anything from a trickle to 40C, a microsecond to a week, and -30 to 70 C. */
    static Load wild(SplittableRandom random) {
      Control control = Control.values()[random.nextInt(3)];
      double amperes = random.nextInt(-1, 2) * logUniform(random, 0.05, 200);
      double demand =
          control == Control.VOLTAGE
              ? random.nextDouble(2, 4.5)
              : control == Control.POWER ? 3.6 * amperes : amperes;
      double duration =
          random.nextInt(4) == 0 ? logUniform(random, 1e-6, 6e5) : logUniform(random, 0.1, 3000);
      return new Load(control, demand, random.nextDouble(243, 343), duration);
    }

    /** What a vehicle might ask for. */
    static Load ordinary(SplittableRandom random, double longest) {
      boolean power = random.nextBoolean();
      double demand = random.nextDouble(-6, 8) * (power ? 3.6 : 1);
      return new Load(
          power ? Control.POWER : Control.CURRENT,
          demand,
          random.nextDouble(283, 318),
          logUniform(random, 0.01, longest));
    }

    void applyTo(Cell cell, int steps) {
      for (int n = 0; n < steps; n++) {
        assertEquals(
            StepEnd.COMPLETED, cell.advance(control, demand, kelvin, duration / steps), toString());
      }
    }
  }

  /** A third of the seeds are for DFN+SR, which takes longer. */
  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  private static CellParameters cell(int seed) {
    return Cells.random(seed)
        .with(Parameter.MODEL_TYPE, seed % 3 == 2 ? 1 : 0)
        .with(Parameter.LIMIT_ACTION, seed % 2)
        .with(Parameter.INITIAL_SOC, new SplittableRandom(seed).nextDouble(0.35, 0.8));
  }

  private static double logUniform(SplittableRandom random, double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }

  private static double[] outputs(Cell cell) {
    return DoubleStream.concat(
            Stream.of(Output.values()).mapToDouble(cell::get),
            Stream.of(Profile.values()).mapToDouble(profile -> cell.get(profile, 0.93)))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  // In these DFN+SR runs out of salt at some point, under a power and in the cold.
  @ValueSource(ints = {206, 788, 1178, 1874})
  void wildLoadsLeaveAPossibleCellWithAllItsLithium(int seed) {
    Cell cell = new Cell(cell(seed));
    double lithium = cell.get(Output.LITHIUM_TOTAL);
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < 15; n++) {
      Load load = Load.wild(random);
      load.applyTo(cell, 1);
      String where = n + ": " + load;
      assertTrue(DoubleStream.of(outputs(cell)).allMatch(Double::isFinite), where);
      assertEquals(1, cell.get(Output.LITHIUM_TOTAL) / lithium, 1e-10, where);
      assertEquals(2.6, cell.get(Output.VOLTAGE), 2.6 + 1e-3, where);
      assertTrue(cell.get(Output.RESISTANCE) > 0, where);
      if (cell.limit() == Limit.NONE) {
        Output met =
            List.of(Output.CURRENT, Output.POWER, Output.VOLTAGE).get(load.control().ordinal());
        assertEquals(load.demand(), cell.get(met), 1e-6 * Math.abs(load.demand()), where);
      }
      CellState.fromBytes(cell.state().toBytes(), cell.parameters());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void cuttingTheStepsChangesLittle(int seed) {
    Cell whole = new Cell(cell(seed));
    Cell cut = new Cell(cell(seed));
    double volts = whole.parameters().get(Parameter.MODEL_TYPE) == 1 ? 1e-3 : 0.3e-3;
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < 20; n++) {
      Load load = Load.ordinary(random, 300);
      load.applyTo(whole, 1);
      load.applyTo(cut, random.nextInt(2, 100));
      assertEquals(whole.get(Output.VOLTAGE), cut.get(Output.VOLTAGE), volts, n + ": " + load);
      assertEquals(
          whole.get(Output.TEMPERATURE), cut.get(Output.TEMPERATURE), 0.05, n + ": " + load);
    }
    for (Output loss : List.of(Output.LLI, Output.NEGATIVE_LAM, Output.POSITIVE_LAM)) {
      assertEquals(whole.get(loss), cut.get(loss), 0.02 * whole.get(loss) + 1e-9, loss.name());
    }
  }

  /** The twin has had other states before, and so has the cell that takes its answer on. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aCellThatHandsSomeLoadsToATwinRepeatsOneThatTakesThemAll(int seed) {
    CellParameters parameters = cell(seed);
    Cell alone = new Cell(parameters);
    Cell helped = new Cell(parameters);
    Cell twin = new Cell(parameters);
    Errand far = new Errand(twin);
    Relay relay =
        new Relay(
            helped,
            errand -> {
              System.arraycopy(errand, 0, far.values, 0, errand.length);
              far.answer(twin);
              System.arraycopy(far.values, 0, errand, 0, errand.length);
            });
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < 40; n++) {
      Load load = n % 7 == 6 ? Load.wild(random) : Load.ordinary(random, n % 2 == 0 ? 0.1 : 900);
      load.applyTo(alone, 1);
      if (random.nextBoolean()) {
        load.applyTo(helped, 1);
        Load.ordinary(random, 30).applyTo(twin, 1);
      } else {
        relay.advance(
            helped, load.control(), load.demand(), load.kelvin(), load.duration(), Until.NEVER, 0);
      }
      assertArrayEquals(outputs(alone), outputs(helped), n + ": " + load);
      assertEquals(
          alone.slowState().takePeakTemperature(), helped.slowState().takePeakTemperature());
    }
    assertArrayEquals(alone.state().toBytes(), helped.state().toBytes());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCellResumedBeforeEveryLoadRepeatsOneThatIsNeverRead(int seed) {
    CellParameters parameters = cell(seed);
    Cell unread = new Cell(parameters);
    Cell resumed = new Cell(parameters);
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < 40; n++) {
      double[] before = outputs(resumed);
      resumed = Cell.resume(CellState.fromBytes(resumed.state().toBytes(), parameters));
      assertArrayEquals(before, outputs(resumed), "on resuming before load " + n);
      Load load = n % 13 == 12 ? Load.wild(random) : Load.ordinary(random, n % 2 == 0 ? 0.1 : 200);
      int steps = random.nextInt(1, 5);
      load.applyTo(unread, steps);
      load.applyTo(resumed, steps);
      assertEquals(unread.get(Output.VOLTAGE), resumed.get(Output.VOLTAGE), "after load " + n);
    }
    assertArrayEquals(outputs(unread), outputs(resumed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsAgeSurvivesAnotherModelAndPackaging(int seed) {
    CellParameters parameters = cell(seed).with(Parameter.LIMIT_ACTION, 1);
    Cell old = new Cell(parameters);
    old.advance(Control.CURRENT, -6, 283.15, 3000);
    old.advance(Control.CURRENT, 6, ROOM, 1200);
    new Load(Control.CURRENT, 3, ROOM, 5.5).applyTo(old, 7);
    CellParameters other =
        parameters
            .with(Parameter.MODEL_TYPE, 1 - parameters.get(Parameter.MODEL_TYPE))
            .with(Parameter.MESH_NEGATIVE, 14);
    Cell moved = Cell.resume(old.state(), other);
    Cell packaged = new Cell(old.state().asAgedCell().with(Parameter.MESH_NEGATIVE, 6));
    for (Output kept :
        List.of(
            Output.LITHIUM_TOTAL,
            Output.SOC,
            Output.CAPACITY,
            Output.LLI,
            Output.SEI_CHARGE_LOSS,
            Output.PLATING_CHARGE_LOSS,
            Output.NEGATIVE_LAM,
            Output.NEGATIVE_SECONDARY_LAM,
            Output.POSITIVE_LAM)) {
      assertEquals(old.get(kept), moved.get(kept), 1e-9, kept.name());
      assertEquals(old.get(kept), packaged.get(kept), 1e-9, kept.name());
    }
    assertEquals(old.get(Output.TEMPERATURE), moved.get(Output.TEMPERATURE));
    old.advance(Control.CURRENT, 0.5, ROOM, 1800);
    moved.advance(Control.CURRENT, 0.5, ROOM, 1800);
    assertEquals(old.get(Output.VOLTAGE), moved.get(Output.VOLTAGE), 5e-3);
  }
}
