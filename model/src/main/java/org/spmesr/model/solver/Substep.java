package org.spmesr.model.solver;

import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.RootSearch;
import org.spmesr.model.state.Memory;

/**
 * Finds the current over one internal step of a given length.
 *
 * <p>Normally it ramps from the law's current at the start to the law's current at the end, which
 * is of second order. At one of the model's bounds it is instead constant, at the most that keeps
 * the cell within the bound.
 */
final class Substep {
  static final double BOUND_BAND = Model.BOUND_BAND;

  /** s: finding where so short a step meets a bound would double the slowest step on a rig. */
  static final double INSTANT = 0.002;

  /** Once cut back, it stays on the bound up to this margin, as the cut is found only roughly. */
  private static final double RELEASE_BAND = 1e-5;

  /** s: a ramp rings over steps far longer than this, so those lean towards a constant current. */
  private static final double DAMPING_TIME = 1000;

  /** s: how quickly a cell within the band is drawn onto the bound itself. */
  private static final double SETTLING_TIME = 1;

  /** The first change of the current in the search for a cut, as a fraction. */
  private static final double PROBE = 1e-3;

  private static final double DEEP_CUT = 0.1;
  private static final int MAX_FOLLOWING_TRIALS = 12;
  private static final int MAX_CUTTING_TRIALS = 40;

  private final Model model;
  private final ControlLaw law;
  private final RootSearch search = new RootSearch();

  /** A: errors in smaller currents than this count as errors in this one. */
  private final double smallCurrent;

  double startCurrent;
  double endCurrent;

  /** The share of the change in current that counts in the mean. */
  double meanShare;

  /** Whether a bound has cut the current back. */
  boolean cut;

  /** Whether the step starts on a bound that the current pushes against. */
  boolean onBound;

  /** The margin to the nearest bound at the start. */
  double startMargin;

  /** How many trials had no solution, since this was last set to 0. */
  int failures;

  /** The law's current at the start. */
  private double wanted;

  /** {@link #startCurrent} as it was before any cut in this step. */
  private double formerCurrent;

  /** A/s: how the current changed over the last step. */
  private double trend;

  /**
   * 1/s2: by what share a decaying current then ended off its prediction, over the length squared.
   */
  private double bend;

  /** How the law's mismatch changed with the end current in the last search. */
  private double mismatchSlope = -1;

  Substep(Model model, ControlLaw law) {
    this.model = model;
    this.law = law;
    smallCurrent = 1e-4 * law.nominalCurrent;
  }

  double boundMargin(boolean discharging) {
    return Elementary.min(model.saltMargin(discharging), model.surfaceMargin(discharging));
  }

  /** Whether the last trial has ended beyond a bound. */
  boolean hasPassedBound() {
    return endCurrent != 0 && boundMargin(endCurrent > 0) < 0;
  }

  /** The bits of the bounds that the cell is on, for a current in the step's direction. */
  int boundsReached() {
    boolean discharging = wanted > 0;
    double salt = model.saltMargin(discharging);
    double surface = model.surfaceMargin(discharging);
    double band = Elementary.max(Elementary.min(salt, surface), RELEASE_BAND);
    return (salt <= band ? Limit.ELECTROLYTE_DEPLETED.bit() : 0)
        | (surface <= band ? Limit.PARTICLE_SURFACE.bit() : 0);
  }

  /** Starts a step at the law's current, or at the last one if a bound is still cutting it. */
  void begin(double lawCurrent, double lastCurrent) {
    wanted = lawCurrent;
    startMargin = lawCurrent == 0 ? 1 : boundMargin(lawCurrent > 0);
    onBound = startMargin <= (cut ? RELEASE_BAND : BOUND_BAND);
    boolean stillCut =
        cut
            && onBound
            && lastCurrent * lawCurrent >= 0
            && Math.abs(lastCurrent) < Math.abs(lawCurrent);
    startCurrent = stillCut ? lastCurrent : lawCurrent;
    formerCurrent = startCurrent;
    model.begin(startCurrent);
  }

  /** The demand has changed, so the current's past says nothing of its future. */
  void forgetTrend() {
    trend = 0;
  }

  /** Whether a current that follows the state has yet to show how it changes. */
  boolean hasNoTrend() {
    return law.isImplicit() && trend == 0 && startCurrent != 0 && !onBound;
  }

  /**
   * Tries the step.
   *
   * @param guarded whether to keep within the bounds even though the step does not start on one
   * @param precise whether the end current is needed to many digits
   * @return false if the model could not be solved
   */
  boolean solve(double h, boolean guarded, boolean precise) {
    cut = false;
    if ((onBound || guarded) && wanted != 0) {
      meanShare = 1;
      if (!cutBack(h, guarded, Double.NaN) || !startAtCut(h, guarded)) {
        return false;
      }
      // The law may call for less at the end than it did at the start.
      if (!law.isImplicit() || cut && (law.estimate(endCurrent) - endCurrent) * wanted >= 0) {
        return true;
      }
      cut = false;
    } else {
      meanShare = h < 1 ? 0.5 : 1 - 0.5 / (1 + h * h * (1 / (DAMPING_TIME * DAMPING_TIME)));
      meanShare = model.isNearBound() ? 1 : meanShare;
    }
    if (law.isImplicit()) {
      return follow(h, precise ? 1e-8 : 0.1 * allowedDeviation());
    }
    endCurrent = wanted;
    return trial(h, wanted, meanShare);
  }

  private boolean trial(double h, double current, double share) {
    boolean solved = model.trial(h, current, share);
    failures += solved ? 0 : 1;
    return solved;
  }

  /** The last resort, when no current can be solved for: the cell rests. */
  boolean rest(double h) {
    model.discard();
    startCurrent = 0;
    model.begin(0);
    meanShare = 1;
    endCurrent = 0;
    cut = wanted != 0;
    return trial(h, 0, 1) && model.finish() >= 0;
  }

  /** Finds the end current that the law calls for in the state that it leads to. */
  private boolean follow(double h, double precision) {
    search.start(-law.largestCurrent, law.largestCurrent, mismatchSlope);
    double guess = prediction(h) + (trend == 0 ? 0 : bend * h * h * startCurrent);
    for (int i = 0; i < MAX_FOLLOWING_TRIALS; i++) {
      endCurrent = guess;
      if (!trial(h, guess, meanShare)) {
        return false;
      }
      double called = law.estimate(guess);
      guess = search.next(guess, called - guess);
      if (Math.abs(called - endCurrent) <= precision * (Math.abs(endCurrent) + smallCurrent)) {
        mismatchSlope = Elementary.clamp(search.slope(), -1e3, -0.5);
        return true;
      }
      if (law.holding && (called == 0 || called == law.demand && law.limits == 0) && i == 0) {
        guess = called;
      }
    }
    mismatchSlope = -1;
    return false;
  }

  /** Continues the last step's trend, as a decay if it leads towards zero. */
  private double prediction(double h) {
    double change = trend * h;
    if (change * startCurrent >= 0) {
      return startCurrent
          + Elementary.clamp(change, -Math.abs(startCurrent), Math.abs(startCurrent));
    }
    return startCurrent * Elementary.exp(change / startCurrent);
  }

  /**
   * Finds the largest constant current, up to the law's, that leaves the cell within its bounds.
   *
   * @param insist whether to search on below a current that can't be solved for. Otherwise that
   *     fails, as a shorter step is the better cure.
   * @param slope how the margin changes with the current's size; NaN if that is not known
   */
  private boolean cutBack(double h, boolean insist, double slope) {
    double direction = wanted > 0 ? 1 : -1;
    double most = Math.abs(wanted);
    double target = onBound ? startMargin * SETTLING_TIME / (SETTLING_TIME + h) : 0;
    double size = Math.abs(startCurrent);
    search.start(0, most, slope);
    for (int i = 0; i < MAX_CUTTING_TRIALS; i++) {
      endCurrent = direction * size;
      boolean solved = trial(h, endCurrent, 1);
      if (!solved && !insist) {
        return false;
      }
      double excess = solved ? boundMargin(wanted > 0) - target : Double.NEGATIVE_INFINITY;
      double next = search.next(size, excess);
      double precision = 1e-4 * (size + 1e-4 * smallCurrent);
      // A search that has hit the root early on makes no more progress, and would turn to halving.
      boolean found =
          Math.abs(next - size) <= precision || Math.abs(excess / search.slope()) <= precision;
      if (i == 0 && solved && next != size && !(slope < 0)) {
        // One value gives no slope, so the second is taken close by.
        next =
            excess > 0
                ? Elementary.min((1 + PROBE) * size + smallCurrent, most)
                : (1 - PROBE) * size;
      } else if (found && (excess > -BOUND_BAND || size == 0 || !solved && next == size)) {
        cut = size < most;
        return solved;
      }
      // The law's current may be far beyond what can be solved for, so it is approached in strides.
      size = Elementary.min(next, 2 * size + 100 * smallCurrent);
    }
    endCurrent = direction * search.low();
    cut = true;
    return trial(h, endCurrent, 1);
  }

  /**
   * A deep cut is a jump at the start of the step. The model must know, or it would take the change
   * for an error that no shorter step can cure. A forced instant has no error.
   */
  private boolean startAtCut(double h, boolean insist) {
    if (!cut
        || insist && h <= INSTANT
        || Math.abs(endCurrent - startCurrent) <= DEEP_CUT * Math.abs(startCurrent)) {
      return true;
    }
    model.discard();
    startCurrent = endCurrent;
    model.begin(startCurrent);
    return cutBack(h, insist, search.slope());
  }

  /** The relative distance of the end current from its prediction that the tolerance allows. */
  private double allowedDeviation() {
    // Under a power or a resistance errors in charge add up, while a held voltage corrects them.
    return ((law.control == Control.POWER || law.loadResistance > 0) && law.limits == 0 ? 10 : 100)
        * law.tolerance;
  }

  /** The error of taking the current as a ramp or a constant, over the tolerance. */
  double error(double h) {
    if (!cut && !law.isImplicit()) {
      return 0;
    }
    double size = Math.abs(endCurrent) + smallCurrent;
    if (cut) {
      // A jump as the bound is reached matters little in a brief step, however deep it is.
      double scale =
          startCurrent == formerCurrent ? size : Elementary.max(size, Math.abs(formerCurrent));
      double change =
          Math.abs(endCurrent - formerCurrent) / (scale + 100 * smallCurrent) * h / (h + 0.1);
      return change * change / (25 * law.tolerance);
    }
    double deviation =
        Math.abs(endCurrent - prediction(h))
            + (2 * meanShare - 1) * Math.abs(endCurrent - startCurrent);
    return deviation * h / (h + 3) / (allowedDeviation() * size);
  }

  double meanCurrent() {
    return startCurrent + meanShare * (endCurrent - startCurrent);
  }

  /** The mean of the current's magnitude. */
  double meanMagnitude() {
    double first = 2 * meanCurrent() - endCurrent;
    if (first * endCurrent >= 0) {
      return Math.abs(meanCurrent());
    }
    return (first * first + endCurrent * endCurrent) / (2 * Math.abs(endCurrent - first));
  }

  /** Notes how the current went over an accepted step, up to its value there. */
  void accepted(double h, double finalCurrent) {
    boolean decays = h > 1 && !cut && trend * startCurrent < 0;
    bend =
        decays
            ? Elementary.clamp((endCurrent - prediction(h)) / startCurrent, -0.01, 0.01) / (h * h)
            : 0;
    trend = cut || onBound || finalCurrent == startCurrent ? 0 : (finalCurrent - startCurrent) / h;
    if (finalCurrent * startCurrent > 0 && trend * finalCurrent < 0) {
      // Of a decay, the slope at the end is less than the mean slope.
      trend *= Math.sqrt(finalCurrent / startCurrent);
    }
  }

  void transfer(Memory memory) {
    cut = memory.carry(cut);
    trend = memory.carry(trend);
    bend = memory.carry(bend);
    mismatchSlope = memory.carry(mismatchSlope);
  }
}
