package org.spmesr.model.numerics;

/** Means and interpolation over equally spaced points that form quadratic elements of three. */
public final class Simpson {
  /** So many that a product, of 30 factors, stays within the range of a double. */
  private static final int INTERVALS_PER_PRODUCT = 10;

  private Simpson() {}

  /** The weights of a mean over an even number of intervals. */
  public static double[] weights(int intervals) {
    double[] weights = new double[intervals + 1];
    for (int k = 0; k <= intervals; k++) {
      int share = k == 0 || k == intervals ? 1 : 2 + 2 * (k % 2);
      weights[k] = share / (3.0 * intervals);
    }
    return weights;
  }

  /** The sum of the weights times the values that start at {@code first}. */
  public static double mean(double[] weights, double[] values, int first) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * values[first + k];
    }
    return sum;
  }

  /**
   * The mean of the logarithms of values between 1e-10 and 1e10. Simpson's weights are whole
   * multiples of the least, so this takes one logarithm of a product.
   */
  public static double meanLog(double[] values, int first, int intervals) {
    double sum = 0;
    int end = first + intervals;
    for (int from = first; from < end; from += INTERVALS_PER_PRODUCT) {
      int to = Math.min(from + INTERVALS_PER_PRODUCT, end);
      // The square root of the product: an element's inner ends count twice, and its middle 4
      // times.
      double root = values[from + 1] * values[from + 1];
      for (int k = from + 2; k < to; k += 2) {
        root *= values[k] * (values[k + 1] * values[k + 1]);
      }
      sum += Elementary.log(root * root * (values[from] * values[to]));
    }
    return sum / (3 * intervals);
  }

  /** The value at a position from 0 to 1 along the points from {@code first} on. */
  public static double interpolate(double[] values, int first, int intervals, double position) {
    double along = Elementary.clamp(position, 0, 1) * intervals;
    int middle = Math.min((int) along | 1, intervals - 1);
    return parabola(values, first + middle, along - middle);
  }

  /** The parabola through a point and its two neighbours, which lie at offsets -1 and 1. */
  public static double parabola(double[] values, int middle, double offset) {
    double before = values[middle] - values[middle - 1];
    double after = values[middle + 1] - values[middle];
    return values[middle] + offset * (before + after + offset * (after - before)) / 2;
  }
}
