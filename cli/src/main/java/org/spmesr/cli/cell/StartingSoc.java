package org.spmesr.cli.cell;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The state of charge at which a cell shows a measured voltage, or comes nearest to it.
 *
 * @param soc from 0 to 1
 * @param gap V by which the voltage lies outside the cell's range; negative within it
 */
public record StartingSoc(double soc, double gap) {
  private static final double ACCURACY = 1e-9;
  private static final int MOST_EVALUATIONS = 200;

  /** Solves for a cell whose voltage rises with its state of charge. */
  public static StartingSoc of(double measured, DoubleUnaryOperator voltageAtSoc) {
    UnivariateFunction excess = soc -> voltageAtSoc.applyAsDouble(soc) - measured;
    double belowEmpty = excess.value(0);
    double aboveFull = -excess.value(1);
    double gap = Math.max(belowEmpty, aboveFull);
    if (gap >= 0) {
      return new StartingSoc(belowEmpty >= 0 ? 0 : 1, gap);
    }
    return new StartingSoc(new BrentSolver(ACCURACY).solve(MOST_EVALUATIONS, excess, 0, 1), gap);
  }
}
