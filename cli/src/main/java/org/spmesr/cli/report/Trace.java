package org.spmesr.cli.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The points of one curve, in bounded memory.
 *
 * <p>A long curve is thinned as it grows. Its x range is cut into slices about a pixel wide, and
 * each keeps its first, lowest, highest and last point, so every peak is still drawn.
 */
public final class Trace {
  private static final int SLICES = 1000;
  private static final int MOST_SHOWN = 4 * (SLICES + 1);

  private final double[] xs = new double[2 * MOST_SHOWN];
  private final double[] ys = new double[2 * MOST_SHOWN];
  private int size;
  private boolean thinned;

  /** A curve through these points, taken in the order of x. */
  public static Trace of(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
    }
    Trace trace = new Trace();
    IntStream.range(0, x.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> x[i]))
        .forEachOrdered(i -> trace.add(x[i], y[i]));
    return trace;
  }

  /** Appends a point, unless a coordinate is not finite. x may repeat, but must not fall. */
  public void add(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return;
    }
    if (size > 0 && x < xs[size - 1]) {
      throw new IllegalArgumentException("x falls from " + xs[size - 1] + " to " + x);
    }
    if (size == xs.length) {
      thin();
    }
    xs[size] = x;
    ys[size++] = y;
  }

  /** Whether it has no point. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** The x and the y of the points to draw. */
  double[][] points() {
    if (size > MOST_SHOWN || thinned) {
      thin();
    }
    return new double[][] {Arrays.copyOf(xs, size), Arrays.copyOf(ys, size)};
  }

  private void thin() {
    // Widths are powers of two, so that later slices are unions of earlier ones.
    double width = Math.scalb(2.0, Math.getExponent((xs[size - 1] - xs[0]) / SLICES));
    int kept = 0;
    int first = 0;
    while (first < size) {
      int last = first;
      int lowest = first;
      int highest = first;
      while (last + 1 < size && slice(last + 1, width) == slice(first, width)) {
        last++;
        lowest = ys[last] < ys[lowest] ? last : lowest;
        highest = ys[last] > ys[highest] ? last : highest;
      }
      for (int i = first; i <= last; i++) {
        if (i == first || i == lowest || i == highest || i == last) {
          xs[kept] = xs[i];
          ys[kept++] = ys[i];
        }
      }
      first = last + 1;
    }
    size = kept;
    thinned = true;
  }

  private double slice(int index, double width) {
    return Math.floor((xs[index] - xs[0]) / width);
  }
}
