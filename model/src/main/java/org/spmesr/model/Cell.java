package org.spmesr.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.spmesr.model.dfn.Dfn;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.electrochemistry.InitialState;
import org.spmesr.model.electrochemistry.Readings;
import org.spmesr.model.electrochemistry.SlowState;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.solver.Stepper;
import org.spmesr.model.spme.Spme;
import org.spmesr.model.state.Fields;
import org.spmesr.model.state.Memory;

/**
 * One lithium-ion cell through time. Discharge is positive.
 *
 * <p>{@link #advance}, {@link #apply}, {@link #tune} and every getter allocate nothing, unless they
 * refuse an argument. Results are the same to the bit on every platform, and do not depend on which
 * outputs were read. A cell is for one thread at a time; different cells share nothing that
 * changes.
 */
public final class Cell {
  /** The longest step, in s: about 300 years. */
  public static final double MAX_DURATION = 1e10;

  /** s: a shorter step counts as none. */
  static final double NEGLIGIBLE_DURATION = 1e-20;

  private static final Limit[] LIMITS = Limit.values();

  private final CellParameters initialParameters;

  /** Each parameter's present value, by ordinal. */
  private final double[] scalars;

  private boolean tuned;

  private final Electrochemistry model;
  private final Stepper stepper;
  private final Readings readings;

  /** That of the solver's memory; 0 until it is first saved. */
  private int memoryLength;

  /**
   * A cell at rest at its initial SOC and fixed temperature.
   *
   * @throws ParameterException if the parameters do not fit together
   */
  public Cell(CellParameters parameters) {
    this(parameters, parameters.scalars());
    requireOrderedLimits(parameters);
    InitialState.set(parameters, parameters.curves(), model);
    stepper.apply(Control.CURRENT, 0);
  }

  /** Builds the parts, and leaves their state to the caller. */
  private Cell(CellParameters parameters, double[] scalars) {
    initialParameters = parameters;
    this.scalars = scalars;
    model =
        parameters.get(Parameter.MODEL_TYPE) == 0
            ? new Spme(parameters, parameters.curves())
            : new Dfn(parameters, parameters.curves());
    stepper = new Stepper(parameters, model);
    readings = new Readings(model, stepper);
  }

  /** A cell that goes on exactly as the saved one would have. */
  public static Cell resume(CellState state) {
    return resume(state, state.parameters());
  }

  /**
   * A cell that goes on from a state under other parameters, such as another model or mesh.
   *
   * @throws ParameterException if a {@link Parameter.Role#STRUCTURAL} one differs from the state's
   */
  public static Cell resume(CellState state, CellParameters parameters) {
    if (parameters != state.parameters()) {
      requireSameStructure(state.parameters(), parameters);
      requireOrderedLimits(parameters);
    }
    Memory memory =
        parameters.equals(state.parameters())
            ? Memory.forLoading(state.get(CellState.Field.SOLVER_MEMORY), parameters.fingerprint())
            : null;
    if (memory != null) {
      Cell cell = new Cell(parameters, parameters.scalars());
      cell.transfer(memory);
      if (memory.isUsedUp()
          && state.isPhysicallyEqual(new CellState(parameters, cell.physicalArrays()))) {
        return cell;
      }
    }
    Cell cell = new Cell(parameters, parameters.scalars());
    cell.load(state.parameters(), state.arrays());
    return cell;
  }

  /** Refuses arrays that no cell with these parameters can have saved. */
  static void check(CellParameters parameters, Map<String, double[]> arrays) {
    new Cell(parameters, parameters.scalars()).load(parameters, arrays);
  }

  private void load(CellParameters saved, Map<String, double[]> arrays) {
    Map<String, double[]> physical = new LinkedHashMap<>(arrays);
    physical.remove(CellState.Field.SOLVER_MEMORY.key());
    Fields fields =
        Fields.forLoading(physical, saved.get(Parameter.MODEL_TYPE) != 0, model.mesh.layout);
    model.transfer(fields);
    stepper.transfer(fields);
    fields.requireAllUsed();
  }

  private Map<String, double[]> physicalArrays() {
    Fields fields = Fields.forSaving(model.mesh.layout);
    model.transfer(fields);
    stepper.transfer(fields);
    return fields.arrays();
  }

  /** For a {@link Pack}, which steps its cells itself. */
  Electrochemistry model() {
    return model;
  }

  Stepper stepper() {
    return stepper;
  }

  CellParameters asAgedCell() {
    return InitialState.of(parameters(), model);
  }

  /** Tuning is exempt, as it moves one limit at a time. */
  private static void requireOrderedLimits(CellParameters parameters) {
    double min = parameters.get(Parameter.MIN_VOLTAGE);
    double max = parameters.get(Parameter.MAX_VOLTAGE);
    if (min >= max) {
      throw new ParameterException(
          Parameter.MIN_VOLTAGE.key(),
          "is " + min + ", but must be below limits.maxVoltage, " + max + " V");
    }
  }

  private static void requireSameStructure(CellParameters saved, CellParameters wanted) {
    for (Parameter parameter : Parameter.values()) {
      if (parameter.role() == Parameter.Role.STRUCTURAL
          && saved.get(parameter) != wanted.get(parameter)) {
        throw new ParameterException(
            parameter.key(),
            "can't change on top of a saved state, which has it at " + saved.get(parameter));
      }
    }
    for (CurveParameter curve : CurveParameter.values()) {
      if (curve.isStructural() && !saved.get(curve).equals(wanted.get(curve))) {
        throw new ParameterException(curve.key(), "can't change on top of a saved state");
      }
    }
  }

  /** The parameters, with tunable ones as they now are. */
  public CellParameters parameters() {
    return tuned ? initialParameters.withScalars(scalars) : initialParameters;
  }

  /** A snapshot. Taking it does not change the cell. */
  public CellState state() {
    CellParameters now = parameters();
    if (memoryLength == 0) {
      Memory count = Memory.forSaving(new double[0]);
      transfer(count);
      memoryLength = count.length();
    }
    Memory memory = Memory.forSaving(new double[memoryLength + 1]);
    transfer(memory);
    Map<String, double[]> arrays = physicalArrays();
    arrays.put(CellState.Field.SOLVER_MEMORY.key(), memory.seal(now.fingerprint()));
    return new CellState(now, arrays);
  }

  private void transfer(Memory memory) {
    model.transfer(memory);
    stepper.transfer(memory);
  }

  /**
   * Changes a {@link Parameter.Role#TUNABLE} parameter from the next step on.
   *
   * @throws ParameterException if it is not tunable or the value is out of range
   */
  public void tune(Parameter parameter, double value) {
    if (parameter.role() != Parameter.Role.TUNABLE) {
      throw new ParameterException(parameter.key(), "can't change once the cell has started");
    }
    parameter.check(value);
    if (value != scalars[parameter.ordinal()]) {
      scalars[parameter.ordinal()] = value;
      tuned = true;
      model.tune(parameter, value);
      stepper.law.tune(parameter, value);
    }
  }

  /** Makes the outputs those of the instant at which this demand is applied. No time passes. */
  public void apply(Control control, double demand, double temperature) {
    checkConditions(demand, temperature);
    model.setTemperature(temperature);
    stepper.apply(control, demand);
  }

  /** As the other {@code advance}, with no condition. */
  public StepEnd advance(Control control, double demand, double temperature, double duration) {
    return advance(control, demand, temperature, duration, Until.NEVER, 0);
  }

  /**
   * Holds a demand for a time, in as many internal steps as the tolerance needs. Limits act as
   * {@link Parameter#LIMIT_ACTION} says. A duration of 0 changes nothing.
   *
   * @param demand finite, in A, W or V for one cell
   * @param temperature K, in the range of {@link Parameter#FIXED_TEMPERATURE}. With {@link
   *     Parameter#THERMAL_ENABLED} it is that of the surroundings.
   * @param duration s, from 0 to {@link #MAX_DURATION}
   * @param until ends the step early; it wins over a limit that is reached at the same instant
   * @throws IllegalArgumentException if an argument is out of range; the cell is then unchanged
   */
  public StepEnd advance(
      Control control,
      double demand,
      double temperature,
      double duration,
      Until until,
      double threshold) {
    return advance(control, demand, 0, temperature, duration, until, threshold);
  }

  /**
   * As {@code advance}, with a resistance across the terminals in place of a demand.
   *
   * @param ohms finite, and 0 or more
   */
  public StepEnd dischargeThrough(
      double ohms, double temperature, double duration, Until until, double threshold) {
    if (!(ohms >= 0 && ohms <= Double.MAX_VALUE)) {
      throw refusal("resistance", ohms, "finite, and 0 or more");
    }
    return advance(Control.VOLTAGE, 0, ohms, temperature, duration, until, threshold);
  }

  @Inlined
  private StepEnd advance(
      Control control,
      double demand,
      double ohms,
      double temperature,
      double duration,
      Until until,
      double threshold) {
    checkConditions(demand, temperature);
    checkDuration(duration);
    if (!(Math.abs(threshold) <= Double.MAX_VALUE)) {
      throw refusal("threshold", threshold, "finite");
    }
    if (duration < NEGLIGIBLE_DURATION) {
      stepper.elapsed = duration;
      return StepEnd.COMPLETED;
    }
    model.setTemperature(temperature);
    return stepper.advance(control, demand, ohms, duration, until, threshold);
  }

  @Inlined
  static void checkDuration(double duration) {
    if (!(duration >= 0 && duration <= MAX_DURATION)) {
      throw refusal("duration", duration, "from 0 to " + MAX_DURATION + " s");
    }
  }

  @Inlined
  static void checkConditions(double demand, double temperature) {
    if (!(Math.abs(demand) <= Double.MAX_VALUE)) {
      throw refusal("demand", demand, "finite");
    }
    Parameter range = Parameter.FIXED_TEMPERATURE;
    if (!(temperature >= range.min() && temperature <= range.max())) {
      throw refusal(
          "temperature", temperature, "from " + range.min() + " to " + range.max() + " K");
    }
  }

  private static IllegalArgumentException refusal(String name, double value, String allowed) {
    return new IllegalArgumentException(
        "the " + name + " is " + value + ", but must be " + allowed);
  }

  /**
   * The way in for the package {@code cycling}. It is no part of the API.
   *
   * @hidden
   */
  @SuppressWarnings("exports")
  public SlowState slowState() {
    return new SlowState(model, stepper);
  }

  /**
   * The way in for the package {@code relay}, likewise: saves or loads all that steps change.
   *
   * @hidden
   */
  @SuppressWarnings("exports")
  public void handOver(Memory memory) {
    transfer(memory);
    stepper.peakTemperature = memory.carry(stepper.peakTemperature);
  }

  /** How many internal steps, accepted or not, the last step attempted. */
  int attempts() {
    return stepper.attempts;
  }

  /** How long the last step ran, in s. */
  public double elapsed() {
    return stepper.elapsed;
  }

  /** The limit in force at the end of the last step; of several, the one with the highest code. */
  public Limit limit() {
    return highest(stepper.limitsInForce);
  }

  static Limit highest(int bits) {
    int code = LIMITS.length - 1;
    while (code > 0 && (bits >> code & 1) == 0) {
      code--;
    }
    return LIMITS[code];
  }

  /** The {@link Limit#bit()}s of all limits in force at the end of the last step. */
  public int limitsInForce() {
    return stepper.limitsInForce;
  }

  /** The {@link Limit#bit()}s of all limits that were in force at some time in the last step. */
  public int limitsMet() {
    return stepper.limitsMet;
  }

  /** An output at the end of the last step, derived when it is asked for. */
  public double get(Output output) {
    return output == Output.VOLTAGE ? stepper.voltage : readings.get(output);
  }

  /** A profile's value at a position from 0 to 1. */
  public double get(Profile profile, double position) {
    return readings.get(profile, position);
  }
}
