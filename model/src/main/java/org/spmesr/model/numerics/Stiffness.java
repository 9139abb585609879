package org.spmesr.model.numerics;

/**
 * The matrix K of -d/dx (g d/dx) on a chain of quadratic finite elements with closed ends. Element
 * e joins points 2e, 2e + 1 and 2e + 2.
 *
 * <p>K is held as conductances between the points of each element, so its rows sum to zero and
 * diffusion conserves what it moves. Values at the elements' ends are of fourth order in the
 * element's width.
 */
public final class Stiffness {
  /** The two Gauss points of an element lie at this offset from its middle, in half widths. */
  public static final double GAUSS = 0.5773502691896257;

  /**
   * The gradient at a Gauss point weighs the farther difference by this, and the nearer by the
   * rest.
   */
  public static final double FAR = 0.5 - GAUSS;

  /** For each element: from its middle to its left end and to its right one, and between those. */
  final double[] links;

  /** A chain of that many elements, all zero. */
  public Stiffness(int elements) {
    links = new double[3 * elements];
  }

  /** Sets an element from g at its two Gauss points, each divided by half the element's width. */
  public void set(int element, double left, double right) {
    set(element, left, right, FAR);
  }

  /**
   * Likewise, with another weight for the farther difference. At 0 the element is two linear ones,
   * which are only of second order, but never let anything flow from a lower potential to a higher.
   */
  public void set(int element, double left, double right, double far) {
    double near = 1 - far;
    links[3 * element] = (near - far) * (near * left - far * right);
    links[3 * element + 1] = (near - far) * (near * right - far * left);
    links[3 * element + 2] = near * far * (left + right);
  }

  /** Adds one point of any quadrature, at an offset from -1 to 1, to an element. */
  public void add(int element, double offset, double weight) {
    links[3 * element] -= weight * (0.5 - offset) * 2 * offset;
    links[3 * element + 1] += weight * (0.5 + offset) * 2 * offset;
    links[3 * element + 2] += weight * (0.5 - offset) * (0.5 + offset);
  }

  /** Writes -K y: what flows into each point under the potential y. */
  public void inflow(double[] y, double[] inflow) {
    double[] g = links;
    double carried = 0;
    int k = 0;
    for (int i = 0; i < g.length; i += 3, k += 2) {
      double across = g[i + 2] * (y[k + 2] - y[k]);
      double left = g[i] * (y[k + 1] - y[k]) + across;
      double right = g[i + 1] * (y[k + 2] - y[k + 1]) + across;
      inflow[k] = left - carried;
      inflow[k + 1] = right - left;
      carried = right;
    }
    inflow[k] = -carried;
  }

  /** One entry of an element's own 3 by 3 matrix. */
  @Inlined
  public double entry(int element, int row, int column) {
    int i = 3 * element;
    return switch (row + column) {
      case 0 -> links[i] + links[i + 2];
      case 1 -> -links[i];
      case 2 -> row == 1 ? links[i] + links[i + 1] : -links[i + 2];
      case 3 -> -links[i + 1];
      default -> links[i + 1] + links[i + 2];
    };
  }
}
