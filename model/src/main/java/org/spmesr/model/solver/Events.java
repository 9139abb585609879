package org.spmesr.model.solver;

import org.spmesr.model.Control;
import org.spmesr.model.Until;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.RootSearch;
import org.spmesr.model.physics.Constants;

/**
 * Watches for the instants at which an internal step must end, and shortens the step to them.
 *
 * <p>Each event has a margin, scaled so that the event is ahead above 1, has been located between
 * -1 and 1, and has been passed below -1.
 */
final class Events {
  static final int NONE = -1;

  /** The caller's condition. It comes first, so it wins a tie. */
  static final int CONDITION = 0;

  static final int VOLTAGE_LIMIT = 1;
  static final int BOUND = 2;
  static final int STATE_LIMIT = 3;
  static final int POWER = 4;
  private static final int COUNT = 5;

  /** V: a voltage is located to within twice this, on its far side. */
  private static final double VOLTAGE_BAND = 2.5e-7;

  /** Likewise for a current or a power, as a fraction. */
  private static final double RELATIVE_BAND = 1e-6;

  /**
   * Likewise for a state of charge, for a charge over the nominal one, and in K for a temperature.
   */
  private static final double CHARGE_BAND = 1e-9;

  private static final double TEMPERATURE_BAND = 1e-5;

  private static final int MAX_ITERATIONS = 40;
  private static final double AHEAD = Double.MAX_VALUE;

  private final Model model;
  private final ControlLaw law;
  private final Substep substep;
  private final RootSearch search = new RootSearch();
  private final double[] startMargins = new double[COUNT];

  /** How many can occur: the last two are events only if the action is to stop. */
  private final int watched;

  Until until = Until.NEVER;
  double threshold;

  /** The length of the step after {@link #locate}, and whether its last trial was solved. */
  double length;

  boolean solved;

  /** C discharged before the step. */
  private double startCharge;

  Events(Model model, ControlLaw law, Substep substep) {
    this.model = model;
    this.law = law;
    this.substep = substep;
    watched = law.action == ControlLaw.STOP ? COUNT : STATE_LIMIT;
  }

  /** Notes the margins at the start of a step, and returns an event that ends it at once. */
  int begin(double charge) {
    startCharge = charge;
    length = 0;
    startMargins[BOUND] = substep.startMargin / Substep.BOUND_BAND;
    int due = NONE;
    for (int event = watched - 1; event >= 0; event--) {
      if (event != BOUND) {
        startMargins[event] = margin(event, substep.startCurrent);
        due = startMargins[event] <= 1 && ends(event) ? event : due;
      }
    }
    return due;
  }

  /**
   * s from the end of the step just tried until the caller's step would end at an event, if the
   * margins went on falling as they did in it.
   */
  double timeLeftAfter(double h) {
    length = h;
    double left = AHEAD;
    for (int event = 0; event < watched && ends(event); event++) {
      double margin = margin(event, substep.endCurrent);
      if (margin < startMargins[event]) {
        left = Elementary.min(left, h * (margin / (startMargins[event] - margin)));
      }
    }
    return Elementary.max(left, 0);
  }

  /** Whether an event ends the caller's step, rather than only an internal one. */
  boolean ends(int event) {
    return event == CONDITION || event != NONE && law.action == ControlLaw.STOP;
  }

  /**
   * Shortens the step just tried to its first event, and leaves the model at that trial.
   *
   * @param guarded as for {@link Substep#solve}; only events that end the caller's step then count
   * @return the event, or {@link #NONE}
   */
  int locate(double h, boolean guarded) {
    length = h;
    solved = true;
    int found = NONE;
    for (int event = 0; event < watched && solved; event++) {
      if (guarded && !ends(event)) {
        continue;
      }
      double margin = margin(event, substep.endCurrent);
      if (margin < -1 || margin <= 1 && found == NONE) {
        found = event;
        shorten(event, margin, guarded);
      }
    }
    return found;
  }

  private void shorten(int event, double endMargin, boolean guarded) {
    double margin = endMargin;
    double passed = length;
    search.start(0, length, Double.NaN);
    search.next(0, Math.max(startMargins[event], 2));
    for (int i = 0; Math.abs(margin) > 1; i++) {
      passed = margin < 0 ? length : passed;
      double next = search.nextOnCurve(length, margin);
      // Where the margin jumps, the search ends just beyond the jump.
      boolean last = i == MAX_ITERATIONS || passed - search.low() <= 1e-9 * passed + 1e-12;
      if (last && margin < 0) {
        break;
      }
      length = last ? passed : next;
      // Now and then the current does not settle to that many digits, which must not lose the end.
      solved =
          event == CONDITION && substep.solve(length, guarded, true)
              || substep.solve(length, guarded, false);
      if (solved && (event == STATE_LIMIT || event == CONDITION && isOnSoc())) {
        model.finish();
      }
      if (last || !solved) {
        break;
      }
      margin = margin(event, substep.endCurrent);
    }
    if (solved) {
      model.finish();
    }
  }

  private double margin(int event, double current) {
    return switch (event) {
      case CONDITION -> conditionMargin(current);
      case VOLTAGE_LIMIT ->
          law.holding
              ? AHEAD
              : law.voltageMargin(current, model.voltage(current)) / VOLTAGE_BAND + 1;
      case BOUND ->
          substep.onBound || current == 0
              ? AHEAD
              : substep.boundMargin(current > 0) / Substep.BOUND_BAND;
      case STATE_LIMIT -> model.stateLimitMargin();
      default -> law.control == Control.POWER ? law.powerReserve / RELATIVE_BAND + 1 : AHEAD;
    };
  }

  private boolean isOnSoc() {
    return until == Until.SOC_BELOW || until == Until.SOC_ABOVE;
  }

  private double conditionMargin(double current) {
    return switch (until) {
      case NEVER -> AHEAD;
      case VOLTAGE_BELOW -> 1 + (model.voltage(current) - threshold) / VOLTAGE_BAND;
      case VOLTAGE_ABOVE -> 1 - (model.voltage(current) - threshold) / VOLTAGE_BAND;
      case CURRENT_BELOW -> 1 + currentExcess(substep.startCurrent < 0 ? -current : current);
      case CURRENT_ABOVE -> 1 - currentExcess(Math.abs(current));
      case SOC_BELOW -> 1 + (model.socAfter(charge()) - threshold) / CHARGE_BAND;
      case SOC_ABOVE -> 1 - (model.socAfter(charge()) - threshold) / CHARGE_BAND;
      case DISCHARGED_CHARGE_BELOW -> 1 + chargeExcess();
      case DISCHARGED_CHARGE_ABOVE -> 1 - chargeExcess();
      case NEGATIVE_POTENTIAL_BELOW -> 1 + potentialExcess(current);
      case NEGATIVE_POTENTIAL_ABOVE -> 1 - potentialExcess(current);
      case TEMPERATURE_BELOW -> 1 + (model.temperature() - threshold) / TEMPERATURE_BAND;
      case TEMPERATURE_ABOVE -> 1 - (model.temperature() - threshold) / TEMPERATURE_BAND;
    };
  }

  /** C discharged in the step being tried. */
  private double charge() {
    return length == 0 ? 0 : length * substep.meanCurrent();
  }

  private double currentExcess(double size) {
    return (size - threshold) / (RELATIVE_BAND * (Math.abs(threshold) + 1e-6 * law.nominalCurrent));
  }

  private double chargeExcess() {
    double discharged = (startCharge + charge()) / Constants.SECONDS_PER_HOUR;
    return (discharged - threshold)
        / (CHARGE_BAND * law.nominalCurrent + 1e-14 * Math.abs(threshold));
  }

  private double potentialExcess(double current) {
    model.voltage(current);
    return (model.leastNegativePotential() - threshold) / VOLTAGE_BAND;
  }
}
