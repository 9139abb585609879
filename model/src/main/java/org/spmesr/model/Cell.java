package org.spmesr.model;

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

  /**
   * A cell at rest at its initial SOC and fixed temperature.
   *
   * @throws ParameterException if the parameters do not fit together
   */
  public Cell(CellParameters parameters) {
    throw new UnsupportedOperationException();
  }

  /** A cell that goes on exactly as the saved one would have. */
  public static Cell resume(CellState state) {
    throw new UnsupportedOperationException();
  }

  /**
   * A cell that goes on from a state under other parameters, such as another model or mesh.
   *
   * @throws ParameterException if a {@link Parameter.Role#STRUCTURAL} one differs from the state's
   */
  public static Cell resume(CellState state, CellParameters parameters) {
    throw new UnsupportedOperationException();
  }

  /** An upper bound on the heap that a cell with these parameters takes, in bytes. */
  public static long footprint(CellParameters parameters) {
    throw new UnsupportedOperationException();
  }

  /** The parameters, with tunable ones as they now are. */
  public CellParameters parameters() {
    throw new UnsupportedOperationException();
  }

  /** A snapshot. Taking it does not change the cell. */
  public CellState state() {
    throw new UnsupportedOperationException();
  }

  /**
   * Changes a {@link Parameter.Role#TUNABLE} parameter from the next step on.
   *
   * @throws ParameterException if it is not tunable or the value is out of range
   */
  public void tune(Parameter parameter, double value) {
    throw new UnsupportedOperationException();
  }

  /** Makes the outputs those of the instant at which this demand is applied. No time passes. */
  public void apply(Control control, double demand, double temperature) {
    throw new UnsupportedOperationException();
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
   * @param temperature K, in the range of {@link Parameter#FIXED_TEMPERATURE}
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
    throw new UnsupportedOperationException();
  }

  /** How long the last step ran, in s. */
  public double elapsed() {
    throw new UnsupportedOperationException();
  }

  /** The limit in force at the end of the last step; of several, the one with the highest code. */
  public Limit limit() {
    throw new UnsupportedOperationException();
  }

  /** The {@link Limit#bit()}s of all limits in force at the end of the last step. */
  public int limitsInForce() {
    throw new UnsupportedOperationException();
  }

  /** The {@link Limit#bit()}s of all limits that were in force at some time in the last step. */
  public int limitsMet() {
    throw new UnsupportedOperationException();
  }

  /** An output at the end of the last step, derived when it is asked for. */
  public double get(Output output) {
    throw new UnsupportedOperationException();
  }

  /** A profile's value at a position from 0 to 1. */
  public double get(Profile profile, double position) {
    throw new UnsupportedOperationException();
  }
}
