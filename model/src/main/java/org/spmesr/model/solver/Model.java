package org.spmesr.model.solver;

/**
 * The equations of a cell, as the {@link Stepper} sees them.
 *
 * <p>An internal step goes: {@link #begin}; {@link #trial} any number of times, each from the
 * committed state; {@link #finish}; then {@link #accept} or {@link #discard}. The voltage, the
 * resistance and the margins are those at the end of the last trial, or of the committed state if
 * none is open. Currents are in A, and positive on discharge.
 */
public interface Model {
  /** A change of the current by more than this fraction is a jump. */
  double JUMP = 0.01;

  /** The cell is on a bound when its margin is less than this. */
  double BOUND_BAND = 1e-8;

  /** s, at the default tolerance: no longer step takes the fast path. */
  double LONGEST_FAST_STEP = 0.055;

  /** Says whether the caller's steps are short enough to be worth putting slow states off. */
  void expectBriefSteps(boolean brief);

  /** The terminal voltage at a current, with the concentrations as they are. */
  double voltage(double current);

  /** -dV/dI in Ohm, at the current last given to {@link #voltage}. Changes no result. */
  double resistance();

  /** Whether some point is at a bound of its own, so that only a fully implicit step won't ring. */
  boolean isNearBound();

  /**
   * Stands for {@link #begin}, {@link #trial} and {@link #finish} in a step at a constant current
   * that is so short that it has no error, and moves only the particles.
   *
   * @return false, with nothing changed, if the step is not that short
   */
  boolean tryFastPath(double h, double current);

  /**
   * Stands for {@link #tryFastPath} and {@link #accept}, if the surfaces stay clear of their bounds
   * and the voltage between the two given. Asking for those separately would cost a tenth more.
   *
   * @return the voltage; NaN, with nothing changed, if the step is not of that kind
   */
  double takeFastPath(double h, double current, double lowest, double highest);

  /** Between steps: has the next one do what the fast path has put off, with ageing or without. */
  void catchUp(boolean withAgeing);

  /** Starts an internal step at this current. */
  void begin(double current);

  /**
   * Tries a step, and evaluates the voltage at its end.
   *
   * @param endCurrent the current changes linearly to this
   * @param meanShare the share of that change that counts in the step's mean current: 1/2 for a
   *     ramp from the start, up to 1 for a jump there
   * @return false if the equations could not be solved
   */
  boolean trial(double h, double endCurrent, double meanShare);

  /** Adds the slow states to the last trial, and returns its error over the tolerance. */
  double finish();

  /** The temperature's part of that error, which does not die away as the others do. */
  double heatingError();

  void accept();

  /** Goes back to the committed state. */
  void discard();

  /** How far the surfaces are from the bound that a current in that direction pushes them to. */
  double surfaceMargin(boolean discharging);

  /** Likewise for the electrolyte, as a fraction of its initial concentration. */
  double saltMargin(boolean discharging);

  /** The {@link org.spmesr.model.Limit#bit()}s of the limits that age or heat has reached. */
  int stateLimits();

  /** How far those limits are after {@link #finish}: they are reached at 1 and below. */
  double stateLimitMargin();

  /**
   * Takes the voltage that a bound adds to the cell's own while a voltage is imposed on it: the
   * overpotential of a limiting current.
   */
  void setLimitingOverpotential(double volts);

  /** Takes the W that a short or a bad weld adds to the cell's own heat. */
  void setFaultHeat(double watts);

  /** mol/m3: the least concentration, as of the last full update. */
  double leastConcentration();

  /** The SOC after {@link #finish}, in a step that has discharged that many C. */
  double socAfter(double charge);

  /** V: the least potential of the negative electrode, at the current last given. */
  double leastNegativePotential();

  /** K. */
  double temperature();
}
