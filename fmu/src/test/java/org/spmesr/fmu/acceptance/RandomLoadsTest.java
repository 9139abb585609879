package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spmesr.description.Variables;
import org.spmesr.fmu.master.FmuException;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Parameter;

/** Seeded sequences of loads. For a longer search, pass {@code -Dspmesr.seeds=200}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RandomLoadsTest {
  private static final int SEEDS = Integer.getInteger("spmesr.seeds", 6);
  private static final int LOADS = 30;

  record Load(Control control, double demand, double temperature, double duration) {
    /** Anything from a trickle to 40C, a nanosecond to a week, and -30 to 70 C. */
    static Load wild(SplittableRandom random) {
      Control control = Control.values()[random.nextInt(3)];
      double amperes = random.nextInt(-1, 2) * logUniform(random, 0.05, 200);
      double demand =
          switch (control) {
            case CURRENT -> amperes;
            case POWER -> 3.6 * amperes;
            case VOLTAGE -> random.nextDouble(2, 4.5);
          };
      double duration =
          random.nextInt(4) == 0 ? logUniform(random, 1e-9, 6e5) : logUniform(random, 0.1, 3000);
      return new Load(control, demand, random.nextDouble(243, 343), duration);
    }

    /** What a vehicle might ask for. */
    static Load ordinary(SplittableRandom random) {
      boolean power = random.nextBoolean();
      return new Load(
          power ? Control.POWER : Control.CURRENT,
          random.nextDouble(-6, 8) * (power ? 3.6 : 1),
          random.nextDouble(283, 318),
          logUniform(random, 0.01, 300));
    }

    Bench applyTo(Bench cell) {
      return cell.demand(control, demand).set("temperature", temperature);
    }
  }

  /** Even seeds report the voltage limits, and odd ones hold them. */
  record Sequence(Model model, int seed) {
    SplittableRandom random() {
      return new SplittableRandom(seed);
    }

    int action() {
      return seed % 2;
    }

    double soc() {
      return random().split().nextDouble(0.4, 0.8);
    }

    Bench setUp() {
      return new Bench(model)
          .atSoc(soc())
          .set("limits.action", action())
          .set("useTemperatureInput", 1)
          .start();
    }
  }

  static List<Sequence> sequences() {
    List<Sequence> sequences = new ArrayList<>();
    for (Model model : Model.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        sequences.add(new Sequence(model, seed));
      }
    }
    return sequences;
  }

  @ParameterizedTest
  @MethodSource("sequences")
  void demandIsMetOrALimitSaysWhyNot(Sequence sequence) {
    try (Bench cell = sequence.setUp()) {
      forWildLoads(
          sequence,
          load -> {
            double films = cell.get("lithium.lost");
            double charge = cell.get("dischargedCharge");
            load.applyTo(cell).step(load.duration());
            assertTrue(cell.get("lithium.lost") >= films - 1e-15, "films never shrink");
            assertDemandRespected(cell, load, cell.get("dischargedCharge") - charge);
            assertVoltageLimitsRespected(cell, sequence.action());
          });
    }
  }

  /** The FMU is also rolled back over every step, and only it has its outputs read twice. */
  @ParameterizedTest
  @MethodSource("sequences")
  void nativeLibraryEqualsTheJvmToTheBit(Sequence sequence) {
    Cell twin =
        new Cell(
            CellParameters.defaults()
                .with(Parameter.MODEL_TYPE, sequence.model().ordinal())
                .with(Parameter.INITIAL_SOC, sequence.soc())
                .with(Parameter.LIMIT_ACTION, sequence.action()));
    twin.apply(Control.CURRENT, 0, 298.15);
    try (Bench cell = sequence.setUp()) {
      forWildLoads(
          sequence,
          load -> {
            Runnable back = cell.bookmark();
            cell.current(1).step(1);
            back.run();
            load.applyTo(cell).step(load.duration());
            twin.advance(load.control(), load.demand(), load.temperature(), load.duration());
            double[] expected =
                Bench.CALCULATED.stream()
                    .mapToDouble(v -> Variables.byReference(v.reference()).read(twin, 1, 1))
                    .toArray();
            assertArrayEquals(expected, cell.all());
          });
    }
  }

  @ParameterizedTest
  @MethodSource("sequences")
  void cuttingTheStepsChangesLittle(Sequence sequence) {
    SplittableRandom random = sequence.random();
    try (Bench whole = sequence.setUp();
        Bench cut = sequence.setUp()) {
      for (int i = 0; i < LOADS; i++) {
        Load load = Load.ordinary(random);
        load.applyTo(whole).step(load.duration());
        load.applyTo(cut).run(load.duration(), load.duration() / random.nextInt(2, 40));
        assertEquals(cut.get("voltage"), whole.get("voltage"), 0.3e-3, i + ": " + load);
      }
      double lost = cut.get("lithium.lost");
      assertEquals(lost, whole.get("lithium.lost"), 0.005 * lost);
    }
  }

  private static void forWildLoads(Sequence sequence, Consumer<Load> check) {
    SplittableRandom random = sequence.random();
    for (int i = 0; i < LOADS; i++) {
      Load load = Load.wild(random);
      try {
        check.accept(load);
      } catch (AssertionError | FmuException e) {
        throw new AssertionError(sequence + ", load " + i + ", " + load + ": " + e.getMessage(), e);
      }
    }
  }

  private static void assertDemandRespected(Bench cell, Load load, double moved) {
    String output =
        List.of("actualCurrent", "actualPower", "voltage").get(load.control().ordinal());
    double achieved = cell.get(output);
    double demand = load.demand();
    if (cell.limit() == Limit.NONE) {
      assertEquals(demand, achieved, 1e-6 * Math.abs(demand), output);
    }
    if (load.control() != Control.VOLTAGE) {
      assertTrue(Math.abs(achieved) <= Math.abs(demand) * (1 + 1e-6), output + " " + achieved);
      assertTrue(cell.get("actualCurrent") * demand >= 0 && moved * demand >= 0, "reversed");
    }
    if (load.control() == Control.CURRENT) {
      double asked = Math.abs(demand) * load.duration() / Bench.HOUR;
      assertTrue(Math.abs(moved) <= asked * (1 + 1e-9) + 1e-14, moved + " A.h");
    }
  }

  private static void assertVoltageLimitsRespected(Bench cell, int action) {
    double current = cell.get("actualCurrent");
    double voltage = cell.get("voltage");
    if (current > 0 && voltage < 2.5 - 1e-5 || current < 0 && voltage > 4.2 + 1e-5) {
      assertTrue(
          action == Bench.REPORT && cell.limit() != Limit.NONE,
          current + " A at " + voltage + " V with limit " + cell.limit());
    }
  }

  private static double logUniform(SplittableRandom random, double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }
}
