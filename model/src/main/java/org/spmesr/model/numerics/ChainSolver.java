package org.spmesr.model.numerics;

/**
 * Solves (diagonal + K) y = b for a {@link Stiffness} K and a positive diagonal, by an LDL^T
 * factorisation that has no fill outside the elements. The cost is linear in the number of points.
 */
public final class ChainSolver {
  private static final int STRIDE = 5;

  /** For each element: two inverse pivots and three multipliers. Then the last inverse pivot. */
  private final double[] factors;

  /** A solver for that many elements. */
  public ChainSolver(int elements) {
    factors = new double[STRIDE * elements + 1];
  }

  /** Prepares {@link #solve} for this matrix. */
  public void factor(double[] diagonal, Stiffness stiffness) {
    double[] form = stiffness.form;
    double[] f = factors;
    double carried = diagonal[0];
    int at = 0;
    for (int i = 0, k = 0; i < form.length; i += 3, k += 2, at += STRIDE) {
      double left = form[i] - form[i + 2];
      double right = form[i + 1] - form[i + 2];
      // The middle point goes first: its pivot does not wait for the element before.
      double middle = 1 / (diagonal[k + 1] + left + right);
      double toLeft = left * middle;
      double toRight = right * middle;
      double across = form[i + 2] + toLeft * right;
      double first = 1 / (carried + (form[i] - toLeft * left));
      double onward = across * first;
      carried = diagonal[k + 2] + form[i + 1] - toRight * right - onward * across;
      f[at] = middle;
      f[at + 1] = toLeft;
      f[at + 2] = toRight;
      f[at + 3] = first;
      f[at + 4] = onward;
    }
    f[at] = 1 / carried;
  }

  /** Replaces b by y. */
  public void solve(double[] b) {
    double[] f = factors;
    int last = b.length - 1;
    double carried = b[0];
    int at = 0;
    for (int k = 0; k < last; k += 2, at += STRIDE) {
      double middle = b[k + 1];
      double first = carried + f[at + 1] * middle;
      b[k] = first;
      carried = b[k + 2] + f[at + 2] * middle + f[at + 4] * first;
    }
    double right = carried * f[at];
    b[last] = right;
    for (int k = last - 2; k >= 0; k -= 2) {
      at -= STRIDE;
      double left = b[k] * f[at + 3] + f[at + 4] * right;
      b[k + 1] = b[k + 1] * f[at] + f[at + 2] * right + f[at + 1] * left;
      b[k] = left;
      right = left;
    }
  }
}
