package org.spmesr.model.numerics;

/**
 * Proposes where to look next for the root of a falling function: by the secant while that makes
 * progress inside the bracket, otherwise by bisection. The caller runs the loop, so a search needs
 * no function object and allocates nothing.
 */
public final class RootSearch {
  private double low;
  private double high;
  private boolean lowTried;
  private boolean highTried;
  private double lastX;
  private double lastY;
  private double olderY;
  private double slope;

  /** The value before the last, for {@link #nextOnCurve}. */
  private double earlierX;

  private double earlierY;

  /** Starts a search between two bounds, with a guess at the slope for the first proposal. */
  public void start(double lowest, double highest, double slopeGuess) {
    low = lowest;
    high = highest;
    lowTried = false;
    highTried = false;
    lastY = Double.NaN;
    olderY = Double.NaN;
    earlierY = Double.NaN;
    slope = slopeGuess;
  }

  /**
   * Takes in a value of the function, where negative infinity stands for one that could not be had.
   *
   * @return the next argument to try; x itself if the root lies beyond the bound at x
   */
  public double next(double x, double y) {
    if (y > 0) {
      low = x;
      lowTried = true;
    } else {
      high = x;
      highTried = true;
    }
    double secant = (y - lastY) / (x - lastX);
    if (secant < 0 && secant > Double.NEGATIVE_INFINITY) {
      slope = secant;
    }
    boolean stalled = lowTried && highTried && Math.abs(y) > Math.abs(olderY) / 8;
    olderY = stalled ? Double.NaN : lastY;
    lastX = x;
    lastY = y;
    double proposal = x - y / slope;
    if (!stalled && (proposal > low && proposal < high || proposal == x)) {
      return proposal;
    }
    if (!highTried) {
      return high;
    }
    return !lowTried && y > Double.NEGATIVE_INFINITY ? low : (low + high) / 2;
  }

  /**
   * As {@link #next}, but along the hyperbola through the last three values where that stays inside
   * the bracket. It closes in on a cliff in fewer values than the secant.
   */
  public double nextOnCurve(double x, double y) {
    double firstX = earlierX;
    double firstY = earlierY;
    earlierX = lastX;
    earlierY = lastY;
    double bySecant = next(x, y);
    double near = (y - earlierY) / (x - earlierX);
    double far = (y - firstY) / (x - firstX);
    double proposal = x - y * (firstY - earlierY) / (firstY * near - earlierY * far);
    boolean progress = Math.abs(y) < Math.abs(firstY) / 2;
    return progress && proposal > low && proposal < high ? proposal : bySecant;
  }

  /** The latest estimate of the slope. */
  public double slope() {
    return slope;
  }

  /** The greatest argument at which the function was positive, or else the lower bound. */
  public double low() {
    return low;
  }
}
