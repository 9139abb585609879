package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import org.spmesr.cli.BadInputException;

/**
 * Least squares within bounds, by Hipparchus's Levenberg-Marquardt method with finite differences.
 *
 * <p>A weak pull towards the start decides what the data leaves open. It is in proportion to the
 * rms error, so it does not bias a fit that can be exact: moving one unknown over a quarter of its
 * range must lower that error by 0.5 %. An unknown that is pushed against a bound is held there for
 * the iteration, which lets the others converge.
 */
final class Search implements ValueAndJacobianFunction {
  static final int MAX_ITERATIONS = 100;

  private static final double PULL = 0.4;

  /** Of a position: far above the noise of the model's adaptive steps. */
  private static final double DIFFERENCE = 1e-3;

  /**
   * Where the search ended.
   *
   * @param slopes for each unknown, the derivatives of the residuals by its position
   */
  record Result(double[] positions, double[] residuals, double[][] slopes, boolean converged) {}

  private final Problem problem;
  private final DoubleConsumer progress;
  private final double[] start;

  // The optimiser asks for the same point several times, and ends on the best that it has seen.
  private Point latest;
  private Point best;

  private final class Point {
    final double[] positions;
    final double[] residuals;
    private double[][] slopes;

    Point(double[] positions) {
      this.positions = positions;
      this.residuals = problem.residuals(List.of(positions)).get(0);
    }

    /** The residuals, and then the pull on each unknown. */
    double[] terms() {
      double[] terms = Arrays.copyOf(residuals, residuals.length + start.length);
      double pull = PULL * Problem.rms(residuals);
      for (int j = 0; j < start.length; j++) {
        terms[residuals.length + j] = pull * (positions[j] - start[j]);
      }
      return terms;
    }

    double cost() {
      return residuals == null ? Double.POSITIVE_INFINITY : Problem.rms(terms());
    }

    double[][] slopes() {
      if (slopes == null) {
        List<double[]> trials = new ArrayList<>();
        for (int j = 0; j < positions.length; j++) {
          trials.add(positions.clone());
          trials.get(j)[j] += positions[j] < 0.5 ? DIFFERENCE : -DIFFERENCE;
        }
        List<double[]> moved = problem.residuals(trials);
        slopes = new double[positions.length][residuals.length];
        for (int j = 0; j < positions.length; j++) {
          for (int i = 0; i < residuals.length && moved.get(j) != null; i++) {
            slopes[j][i] = (moved.get(j)[i] - residuals[i]) / (trials.get(j)[j] - positions[j]);
          }
        }
      }
      return slopes;
    }
  }

  private Search(Problem problem, DoubleConsumer progress) {
    this.problem = problem;
    this.progress = progress;
    this.start = problem.start();
    latest = new Point(start);
    best = latest;
    if (best.residuals == null) {
      problem.cell(start).validate();
      throw new BadInputException("the model can't run the cell from which the fit would start");
    }
  }

  /** Runs to the end, and tells the rms error at the start of each iteration. */
  static Result run(Problem problem, DoubleConsumer progress) {
    Search search = new Search(problem, progress);
    boolean converged = search.optimise();
    Point end = search.best;
    return new Result(end.positions, end.residuals, end.slopes(), converged);
  }

  private boolean optimise() {
    double exact = problem.quantity().resolution / 20;
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.1)
          .withCostRelativeTolerance(1e-4)
          .withParameterRelativeTolerance(1e-6)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .lazyEvaluation(true)
                  .start(start)
                  .target(new double[best.terms().length])
                  .parameterValidator(point -> point.map(u -> Math.max(0, Math.min(1, u))))
                  .checker((iteration, previous, current) -> best.cost() < exact)
                  .maxIterations(MAX_ITERATIONS)
                  .maxEvaluations(5 * MAX_ITERATIONS)
                  .build());
      return true;
    } catch (MathIllegalStateException exhausted) {
      return false;
    }
  }

  private Point at(double[] positions) {
    if (Arrays.equals(positions, best.positions)) {
      return best;
    }
    if (!Arrays.equals(positions, latest.positions)) {
      latest = new Point(positions.clone());
      best = latest.cost() < best.cost() ? latest : best;
    }
    return latest;
  }

  @Override
  public RealVector computeValue(double[] positions) {
    Point point = at(positions);
    return point.residuals == null
        ? new ArrayRealVector(best.terms()).mapMultiply(10)
        : new ArrayRealVector(point.terms(), false);
  }

  @Override
  public RealMatrix computeJacobian(double[] positions) {
    Point point = at(positions);
    double rms = Problem.rms(point.residuals);
    progress.accept(rms);
    int count = point.residuals.length;
    RealVector terms = new ArrayRealVector(point.terms(), false);
    RealMatrix jacobian = new Array2DRowRealMatrix(terms.getDimension(), start.length);
    for (int j = 0; j < start.length; j++) {
      double[] column = Arrays.copyOf(point.slopes()[j], terms.getDimension());
      double rmsSlope = rms == 0 ? 0 : terms.dotProduct(new ArrayRealVector(column)) / rms;
      for (int k = 0; k < start.length; k++) {
        column[count + k] = PULL * (rmsSlope * (positions[k] - start[k]) + (k == j ? rms : 0));
      }
      double gradient = terms.dotProduct(new ArrayRealVector(column));
      if (!(positions[j] == 0 && gradient > 0 || positions[j] == 1 && gradient < 0)) {
        jacobian.setColumn(j, column);
      }
    }
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }
}
