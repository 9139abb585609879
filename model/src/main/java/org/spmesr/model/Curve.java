package org.spmesr.model;

import java.util.Arrays;
import java.util.Optional;

/**
 * An immutable function of one variable: an expression in {@code x}, or a table. The model samples
 * it once into a smooth table, so its form has no effect on the cost of a step.
 */
public final class Curve {
  /** The most points that a table may have. */
  public static final int MAX_POINTS = 10_000;

  private final Expression expression;
  private final double[] xs;
  private final double[] ys;

  private Curve(Expression expression, double[] xs, double[] ys) {
    this.expression = expression;
    this.xs = xs;
    this.ys = ys;
  }

  /**
   * A finite constant.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public static Curve constant(double value) {
    return expression(Double.toString(value));
  }

  /**
   * Mathematics in Python's notation: numbers, {@code x}, {@code + - * / **}, brackets, and the
   * functions exp, log, log10, sqrt, abs, tanh, sinh and cosh. At most 10,000 characters and 64
   * levels deep. The text is parsed, never executed.
   *
   * @throws IllegalArgumentException naming the character at which the text can't be read
   */
  public static Curve expression(String text) {
    return new Curve(ExpressionParser.parse(text), new double[0], new double[0]);
  }

  /**
   * Straight lines through the points, continued beyond the ends.
   *
   * @param x strictly rising or strictly falling; 2 to {@link #MAX_POINTS} values
   * @throws IllegalArgumentException naming the first point that is wrong
   */
  public static Curve table(double[] x, double[] y) {
    int count = x.length;
    if (count != y.length || count < 2 || count > MAX_POINTS) {
      throw new IllegalArgumentException(
          "a table needs 2 to "
              + MAX_POINTS
              + " values of x and as many of y, but has "
              + count
              + " and "
              + y.length);
    }
    boolean rising = x[count - 1] > x[0];
    double[] xs = new double[count];
    double[] ys = new double[count];
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(x[i]) || !Double.isFinite(y[i])) {
        throw new IllegalArgumentException("point " + (i + 1) + " of the table is not finite");
      }
      if (i > 0 && (rising ? x[i] <= x[i - 1] : x[i] >= x[i - 1])) {
        throw new IllegalArgumentException(
            "x must rise or fall all through the table, but point "
                + (i + 1)
                + " has "
                + x[i]
                + " after "
                + x[i - 1]);
      }
      int place = rising ? i : count - 1 - i;
      xs[place] = x[i];
      ys[place] = y[i];
    }
    return new Curve(null, xs, ys);
  }

  /** The function's value; not finite where an expression is undefined. */
  public double value(double x) {
    return values(new double[] {x})[0];
  }

  /** The text of an expression or constant; empty for a table. */
  public Optional<String> text() {
    return expression == null ? Optional.empty() : Optional.of(expression.text());
  }

  /** A table's arguments, rising; empty for an expression. */
  public double[] tableX() {
    return xs.clone();
  }

  /** A table's values; empty for an expression. */
  public double[] tableY() {
    return ys.clone();
  }

  double[] values(double[] at) {
    if (expression != null) {
      return expression.values(at);
    }
    double[] result = new double[at.length];
    for (int i = 0; i < at.length; i++) {
      int found = Arrays.binarySearch(xs, at[i]);
      int left = Math.max(0, Math.min(xs.length - 2, found >= 0 ? found : -found - 2));
      double share = (at[i] - xs[left]) / (xs[left + 1] - xs[left]);
      result[i] = found >= 0 ? ys[found] : ys[left] + share * (ys[left + 1] - ys[left]);
    }
    return result;
  }

  boolean isConstant() {
    if (expression != null) {
      return expression.isConstant();
    }
    for (double y : ys) {
      if (y != ys[0]) {
        return false;
      }
    }
    return true;
  }

  void write(ByteWriter out) {
    out.writeDoubles(xs);
    if (expression == null) {
      out.writeDoubles(ys);
    } else {
      expression.write(out);
    }
  }

  static Curve read(ByteReader in) {
    double[] xs = in.readDoubles();
    return xs.length == 0 ? new Curve(Expression.read(in), xs, xs) : table(xs, in.readDoubles());
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || other instanceof Curve curve
            && text().equals(curve.text())
            && Arrays.equals(xs, curve.xs)
            && Arrays.equals(ys, curve.ys);
  }

  @Override
  public int hashCode() {
    return text().hashCode() + 31 * Arrays.hashCode(ys);
  }

  @Override
  public String toString() {
    return expression == null ? "table of " + xs.length + " points" : expression.text();
  }
}
