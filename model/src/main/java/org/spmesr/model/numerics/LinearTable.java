package org.spmesr.model.numerics;

/** A function from 0 to some range as equal straight pieces: the cheapest of look-ups. */
public final class LinearTable {
  private final double piecesPerUnit;

  /** Each piece's value at 0 and its slope. The last piece is level, and starts at the range. */
  private final double[] lines;

  /** From equally spaced samples, of which the first is at 0 and the last at the range. */
  public LinearTable(double[] samples, double range) {
    int last = samples.length - 1;
    piecesPerUnit = last / range;
    lines = new double[2 * samples.length];
    for (int i = 0; i <= last; i++) {
      double rise = samples[Math.min(i + 1, last)] - samples[i];
      lines[2 * i] = samples[i] - i * rise;
      lines[2 * i + 1] = rise * piecesPerUnit;
    }
  }

  /** The value at an x that the caller has held from 0 to the range. */
  public double value(double x) {
    int i = 2 * (int) (x * piecesPerUnit);
    return lines[i] + lines[i + 1] * x;
  }

  /** The derivative at such an x. */
  public double slope(double x) {
    return lines[2 * (int) (x * piecesPerUnit) + 1];
  }
}
