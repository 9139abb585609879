package org.spmesr.model.numerics;

/**
 * Solves a linear system with two unknowns at each point of a chain of quadratic elements, by
 * frontal elimination without pivoting. The cost is linear in the number of elements.
 *
 * <p>The caller writes each element's own equations into {@link #rows}: six rows, two for each of
 * its points, of six coefficients and a right-hand side. Equations of a shared point are summed.
 */
public final class PairChainSolver {
  /** The length of one row. */
  public static final int ROW = 7;

  /** The length of one element's rows. */
  public static final int ELEMENT = 6 * ROW;

  private static final int RIGHT_SIDE = ROW - 1;

  /** The elements' equations; {@link #solve} overwrites them. */
  public final double[] rows;

  /** A solver for that many elements. */
  public PairChainSolver(int elements) {
    rows = new double[ELEMENT * elements];
  }

  /** Writes the unknowns, two for each point in turn. */
  public void solve(double[] unknowns) {
    double[] a = rows;
    int last = a.length - ELEMENT;
    for (int at = 0; at <= last; at += ELEMENT) {
      eliminate(a, at, 0);
      eliminate(a, at, 1);
      eliminate(a, at, 2);
      eliminate(a, at, 3);
      for (int row = 0; row < 2 && at < last; row++) {
        int from = at + (4 + row) * ROW;
        int to = at + ELEMENT + row * ROW;
        a[to] += a[from + 4];
        a[to + 1] += a[from + 5];
        a[to + RIGHT_SIDE] += a[from + RIGHT_SIDE];
      }
    }
    eliminate(a, last, 4);
    eliminate(a, last, 5);
    int first = unknowns.length - 6;
    substitute(a, last, 5, unknowns, first);
    substitute(a, last, 4, unknowns, first);
    for (int at = last; at >= 0; at -= ELEMENT, first -= 4) {
      substitute(a, at, 3, unknowns, first);
      substitute(a, at, 2, unknowns, first);
      substitute(a, at, 1, unknowns, first);
      substitute(a, at, 0, unknowns, first);
    }
  }

  /** Clears a column below its pivot, and leaves the pivot's inverse in its place. */
  private static void eliminate(double[] a, int at, int pivot) {
    int top = at + pivot * ROW;
    double inverse = 1 / a[top + pivot];
    a[top + pivot] = inverse;
    for (int row = pivot + 1; row < 6; row++) {
      double multiple = a[at + row * ROW + pivot] * inverse;
      for (int column = pivot + 1; column < ROW; column++) {
        a[at + row * ROW + column] -= multiple * a[top + column];
      }
    }
  }

  private static void substitute(double[] a, int at, int row, double[] unknowns, int first) {
    int start = at + row * ROW;
    double sum = a[start + RIGHT_SIDE];
    for (int column = 5; column > row; column--) {
      sum -= a[start + column] * unknowns[first + column];
    }
    unknowns[first + row] = sum * a[start + row];
  }
}
