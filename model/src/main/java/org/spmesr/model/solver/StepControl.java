package org.spmesr.model.solver;

import org.spmesr.model.Parameter;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.state.Memory;

/**
 * How long internal steps may be, from their errors. An error is a multiple of the tolerance, and
 * of second order in the length. Times are in s.
 */
final class StepControl {
  /** The lengths between which it works. */
  static final double SHORTEST = 1e-7;

  private static final double LONGEST = 1e7;

  /** At the default tolerance: the first step of a current that follows the state. */
  private static final double FIRST_FOLLOWING = 12;

  /** A step is planned at this share of the length that would just meet the tolerance. */
  private static final double SAFETY = 0.78;

  /**
   * A step whose end nobody sees may err by this much. The next one makes up for it by being
   * shorter, which costs less than trying again.
   */
  private static final double UNSEEN_ERROR = 3;

  /**
   * The transient at the start of a long step dies away unseen, and ages the cell for little of the
   * time. So errors count for less in this share of that step, but never for less than the least.
   */
  private static final double EARLY_SHARE = 0.25;

  private static final double LEAST_WEIGHT = 0.02;

  /**
   * A longer step counts as this long there, as a rest does most of its changing early on. A
   * shorter one has a smaller share, as its transient may be most of what it does.
   */
  private static final double LONG_STEP = 2000;

  /** The square root of the tolerance over its default, to which steps are proportional. */
  final double scale;

  /** The length that the next internal step may have. */
  double next = 1;

  StepControl(double tolerance) {
    scale = Math.sqrt(tolerance / Parameter.TOLERANCE.defaultValue());
  }

  /**
   * A first length for the transient that a new demand starts. It saves rejections.
   *
   * @param jump the change of the current, in C
   * @param untried whether the current follows the state, and has yet to show how
   */
  double afterChange(double jump, boolean untried) {
    double first =
        jump > Model.JUMP ? 1 + 2 / Math.sqrt(jump) : untried ? FIRST_FOLLOWING : Double.MAX_VALUE;
    return Elementary.min(next, scale * first);
  }

  /**
   * How much the model's error counts in a step.
   *
   * @param elapsed from the start of the caller's step to the end of this one
   * @param unseen from there until the caller is expected to see the cell
   * @param remaining from there to the end of the caller's step, if no event ends it
   */
  static double weight(double elapsed, double unseen, double remaining) {
    double early =
        EARLY_SHARE * Elementary.min(unseen, LONG_STEP) * Elementary.min(remaining / LONG_STEP, 1);
    return elapsed < early ? Elementary.max(elapsed / early, LEAST_WEIGHT) : 1;
  }

  /** Whether a step is good enough, with that much time to go unseen after it. */
  static boolean accepts(double length, double error, double unseen) {
    return error <= (unseen > length ? UNSEEN_ERROR : 1);
  }

  /** Plans the step after one that was accepted. */
  void accepted(double length, double error) {
    // A step that the caller cut short says little about how long the next can be.
    double proposal =
        error < 0.04
            ? Elementary.max(4 * length, next)
            : length * Elementary.max(SAFETY / Math.sqrt(error), 0.2);
    next = Elementary.min(proposal, LONGEST);
  }

  /** Likewise after one that was not; its error is NaN if it had no solution. */
  void rejected(double length, double error) {
    next = length * (error > 1 ? Elementary.max(0.1, SAFETY / Math.sqrt(error)) : 0.2);
  }

  void transfer(Memory memory) {
    next = memory.carry(next);
  }
}
