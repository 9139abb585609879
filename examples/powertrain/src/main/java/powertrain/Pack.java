package powertrain;

import java.util.HashMap;
import java.util.Map;
import no.ntnu.ihb.fmi4j.FmiStatus;
import no.ntnu.ihb.fmi4j.SlaveInstance;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;

/** The FMU as a full pack under power control, and one thermal mass that closes the loop. */
final class Pack implements AutoCloseable {
  static final int SERIES = 96;
  static final int PARALLEL = 30;

  private static final double HEAT_CAPACITY = 75.0 * SERIES * PARALLEL; // J/K
  private static final double COOLING = 40; // W/K

  private final Map<String, long[]> references = new HashMap<>();
  private final SlaveInstance slave;
  private final double ambient;
  private double temperature;

  Pack(Fmu fmu, double ambient) {
    this.ambient = ambient;
    temperature = ambient;
    slave = fmu.asCoSimulationFmu().newInstance("pack");
    check(slave.writeInteger(reference("cellsInSeries"), new int[] {SERIES}));
    check(slave.writeInteger(reference("cellsInParallel"), new int[] {PARALLEL}));
    check(slave.writeInteger(reference("control"), new int[] {1})); // power
    check(slave.writeBoolean(reference("useTemperatureInput"), new boolean[] {true}));
    set("initialSoc", 1);
    set("temperature", temperature);
    if (!slave.simpleSetup()) {
      throw new IllegalStateException("the pack could not start");
    }
  }

  /** Holds a power in W, positive on discharge. */
  void step(double power, double time, double duration) {
    set("power", power);
    set("temperature", temperature);
    if (!slave.doStep(time, duration)) {
      throw new IllegalStateException("the pack's step failed at " + time + " s");
    }
    temperature += (get("heat") - COOLING * (temperature - ambient)) * duration / HEAT_CAPACITY;
  }

  /** In K. */
  double temperature() {
    return temperature;
  }

  double get(String name) {
    double[] value = new double[1];
    check(slave.readReal(reference(name), value));
    return value[0];
  }

  private void set(String name, double value) {
    check(slave.writeReal(reference(name), new double[] {value}));
  }

  private long[] reference(String name) {
    return references.computeIfAbsent(
        name, key -> new long[] {slave.getModelVariables().getValueReference(key)});
  }

  private static void check(FmiStatus status) {
    if (status != FmiStatus.OK) {
      throw new IllegalStateException("the FMU answered " + status);
    }
  }

  @Override
  public void close() {
    slave.terminate();
  }
}
