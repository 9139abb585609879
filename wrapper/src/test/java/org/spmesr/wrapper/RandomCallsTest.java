package org.spmesr.wrapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.description.Variable;
import org.spmesr.description.Variables;
import org.spmesr.model.Parameter;

/**
 * The native library has no checks on the step's path, so an exception here would be a crash there.
 * {@code -Dspmesr.rounds=N} makes these tests N times as long.
 */
class RandomCallsTest {
  private static final int ROUNDS = Integer.getInteger("spmesr.rounds", 1);
  private static final double[] EXTREMES = {
    0,
    -1,
    1,
    2,
    1e-300,
    4.9e-324,
    1e-9,
    1e4,
    -1e4,
    1e300,
    -1e308,
    Double.NaN,
    Double.POSITIVE_INFINITY
  };
  private static final List<Variable> PARAMETERS =
      Variables.all().stream()
          .filter(v -> v.parameter() != null && !v.name().matches("modelType|mesh.*|tolerance"))
          .toList();

  private final Random random = new Random(1);

  private double extreme() {
    return EXTREMES[random.nextInt(EXTREMES.length)];
  }

  /** Returns how many steps succeeded. */
  private int drive(Master master, boolean mustBeFinite) {
    int steps = 0;
    for (int i = 0; i < 6; i++) {
      master.set("control", random.nextInt(3));
      for (String input : List.of("current", "power", "voltageSetpoint")) {
        double value = random.nextInt(8) == 0 ? extreme() : 4 + 10 * random.nextGaussian();
        master.set(input, Double.isFinite(value) ? value : 0);
      }
      steps += master.step(Math.pow(10, random.nextInt(-9, 3))) == Status.OK ? 1 : 0;
      double[] values = master.everything();
      assertTrue(
          !mustBeFinite || Arrays.stream(values).allMatch(Double::isFinite),
          () -> Arrays.toString(values));
      master.messages();
    }
    return steps;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void parametersAtTheirBoundsAreRefusedOrGiveFiniteOutputs(int model) {
    int steps = 0;
    for (int run = 0; run < ROUNDS * (model == 0 ? 150 : 25); run++) {
      Master master = new Master().with("modelType", model);
      for (int i = random.nextInt(4); i >= 0; i--) {
        Variable variable = PARAMETERS.get(random.nextInt(PARAMETERS.size()));
        master.set(variable, random.nextBoolean() ? variable.min() : variable.max());
      }
      master.slave.enterInitializationMode();
      master.slave.exitInitializationMode();
      steps += drive(master, true);
    }
    assertTrue(steps > 50, "only " + steps + " steps ran");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anAlteredStateWithARightChecksumIsRefusedOrRuns(int model) {
    Master master =
        new Master().with(Parameter.MODEL_TYPE.key(), model).with("current", 5).started();
    master.step(100);
    master.step(0.001);
    byte[] saved = master.slave.saveState();
    int accepted = 0;
    int runs = ROUNDS * (model == 0 ? 600 : 60);
    for (int run = 0; run < runs; run++) {
      if (master.slave.restoreState(Master.repaired(altered(saved))) == Status.OK) {
        accepted++;
        drive(master, false);
      }
      master.messages();
    }
    assertTrue(accepted > runs / 10 && accepted < runs, accepted + " were accepted");
    assertEquals(Status.OK, master.slave.restoreState(saved));
  }

  /** The cell's numbers end four bytes before the end, which tells where most of them start. */
  private byte[] altered(byte[] saved) {
    byte[] bytes = saved.clone();
    int at = random.nextInt(24, bytes.length - 12);
    if (random.nextBoolean()) {
      bytes[at] = (byte) random.nextInt();
    } else {
      at += (bytes.length - 4 - at) % 4;
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putDouble(at, extreme());
    }
    return bytes;
  }
}
