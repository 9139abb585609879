package org.spmesr.model.cycling;

import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Parameter;
import org.spmesr.model.Until;

/**
 * What one sentence asks for.
 *
 * @param demand null if the step follows a load
 * @param load null if the demand is constant
 * @param duration s; infinite if only the condition ends the step
 * @param temperature K; NaN for the cell's own
 */
record Step(
    String text,
    Amount demand,
    Load load,
    double duration,
    Condition condition,
    double temperature) {

  /**
   * What ends a step early.
   *
   * @param until null for a voltage that is met from whichever side the step starts on
   */
  record Condition(Until until, Amount threshold) {
    static final Condition NONE = new Condition(Until.NEVER, Amount.NO_CURRENT);
  }

  Control control() {
    return load == null ? demand.kind() : load.control();
  }

  boolean isTimed() {
    return duration < Double.POSITIVE_INFINITY;
  }

  /** The voltage that the step holds or ends at; NaN if there is none. */
  double voltage() {
    if (holdsVoltage()) {
      return demand.value();
    }
    Amount threshold = condition.threshold();
    return threshold.kind() == Control.VOLTAGE ? threshold.value() : Double.NaN;
  }

  /** Why this cell's limits make the step impossible; null if they don't. */
  String conflictWith(CellParameters cell) {
    LimitAction action = LimitAction.of(cell);
    if (!isTimed()
        && control() == Control.CURRENT
        && condition.until() == Until.CURRENT_BELOW
        && action != LimitAction.HOLD) {
      return "could never end: its current is constant. End it at a voltage, or set"
          + " limits.action=1 to let the current fall at the voltage limit";
    }
    Parameter passed =
        voltage() < cell.get(Parameter.MIN_VOLTAGE)
            ? Parameter.MIN_VOLTAGE
            : voltage() > cell.get(Parameter.MAX_VOLTAGE) ? Parameter.MAX_VOLTAGE : null;
    if (passed == null || action == LimitAction.REPORT || isTimed() && !holdsVoltage()) {
      return null;
    }
    return "could never reach %s V: %s is %s V, and limits.action is %s"
        .formatted(voltage(), passed.key(), cell.get(passed), action.ordinal());
  }

  private boolean holdsVoltage() {
    return load == null && demand.kind() == Control.VOLTAGE;
  }

  /** The values of {@link Parameter#LIMIT_ACTION}, by ordinal. */
  enum LimitAction {
    REPORT,
    HOLD,
    STOP;

    static LimitAction of(CellParameters cell) {
      return values()[(int) cell.get(Parameter.LIMIT_ACTION)];
    }
  }
}
