package org.spmesr.model.numerics;

/**
 * Solves a linear system with two unknowns at each point of a chain of quadratic elements, by
 * elimination in blocks of 2 by 2 without pivoting. The cost is linear in the number of elements.
 *
 * <p>The caller writes each element's own equations into {@link #elements}: a {@link #block} for
 * each pair of its three points, and a right-hand {@link #side} for each point. Equations of a
 * shared point are summed.
 */
public final class PairChainSolver {
  /** The length of one element's values. */
  private static final int ELEMENT = 42;

  /**
   * The elements' equations; {@link #solve} overwrites them. An array for each keeps all indices
   * constant.
   */
  public final double[][] elements;

  /** A solver for that many elements. */
  public PairChainSolver(int count) {
    elements = new double[count][ELEMENT];
  }

  /**
   * Where in an element the two equations of one point have their coefficients for the unknowns of
   * another: those of the first unknown in both equations, and then those of the second.
   */
  @Inlined
  public static int block(int row, int column) {
    return 4 * (3 * column + row);
  }

  /** Where in an element a point's two right-hand sides are. */
  @Inlined
  public static int side(int row) {
    return 36 + 2 * row;
  }

  /** Writes the unknowns, two for each point in turn. */
  @NotInlined
  public void solve(double[] unknowns) {
    double[] before = null;
    for (double[] a : elements) {
      // The middle point goes first, as it does not wait for the element before.
      invert(a, block(1, 1));
      eliminate(a, 1, block(1, 0), block(0, 0), block(2, 0));
      eliminate(a, 1, block(1, 0) + 2, block(0, 0) + 2, block(2, 0) + 2);
      eliminate(a, 1, block(1, 2), block(0, 2), block(2, 2));
      eliminate(a, 1, block(1, 2) + 2, block(0, 2) + 2, block(2, 2) + 2);
      eliminate(a, 1, side(1), side(0), side(2));
      if (before != null) {
        add(before, block(2, 2), a, block(0, 0));
        add(before, block(2, 2) + 2, a, block(0, 0) + 2);
        add(before, side(2), a, side(0));
      }
      invert(a, block(0, 0));
      eliminate(a, 0, block(0, 2), 0, block(2, 2));
      eliminate(a, 0, block(0, 2) + 2, 0, block(2, 2) + 2);
      eliminate(a, 0, side(0), 0, side(2));
      before = a;
    }
    invert(before, block(2, 2));
    multiply(before, block(2, 2), side(2));
    substitute(before[side(2)], before[side(2) + 1], unknowns);
  }

  private void substitute(double lastX, double lastY, double[] unknowns) {
    int k = unknowns.length - 2;
    double x = lastX;
    double y = lastY;
    unknowns[k] = x;
    unknowns[k + 1] = y;
    for (int e = elements.length - 1; e >= 0; e--, k -= 4) {
      double[] a = elements[e];
      subtract(a, block(1, 2), x, y, side(1));
      subtract(a, block(0, 2), x, y, side(0));
      x = a[side(0)];
      y = a[side(0) + 1];
      subtract(a, block(1, 0), x, y, side(1));
      double middleX = a[side(1)];
      double middleY = a[side(1) + 1];
      unknowns[k - 4] = x;
      unknowns[k - 3] = y;
      unknowns[k - 2] = middleX;
      unknowns[k - 1] = middleY;
    }
  }

  /**
   * Divides a pair in the pivot's rows by its inverted block, and clears the pivot's unknowns from
   * that column of the first and of the last point's rows.
   */
  @Inlined
  private static void eliminate(double[] a, int pivot, int own, int first, int last) {
    multiply(a, block(pivot, pivot), own);
    double x = a[own];
    double y = a[own + 1];
    if (pivot > 0) {
      subtract(a, block(0, pivot), x, y, first);
    }
    subtract(a, block(2, pivot), x, y, last);
  }

  @Inlined
  private static void invert(double[] a, int block) {
    double first = a[block];
    double inverse = 1 / (first * a[block + 3] - a[block + 1] * a[block + 2]);
    a[block] = a[block + 3] * inverse;
    a[block + 1] *= -inverse;
    a[block + 2] *= -inverse;
    a[block + 3] = first * inverse;
  }

  /** Replaces a pair by a block times it. */
  @Inlined
  private static void multiply(double[] a, int block, int pair) {
    double x = a[pair];
    double y = a[pair + 1];
    a[pair] = a[block] * x + a[block + 2] * y;
    a[pair + 1] = a[block + 1] * x + a[block + 3] * y;
  }

  /** Takes a block times x and y from a pair. */
  @Inlined
  private static void subtract(double[] a, int block, double x, double y, int pair) {
    a[pair] -= a[block] * x + a[block + 2] * y;
    a[pair + 1] -= a[block + 1] * x + a[block + 3] * y;
  }

  @Inlined
  private static void add(double[] before, int from, double[] a, int to) {
    double x = before[from];
    double y = before[from + 1];
    a[to] += x;
    a[to + 1] += y;
  }
}
