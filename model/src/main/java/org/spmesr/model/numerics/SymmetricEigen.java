package org.spmesr.model.numerics;

/**
 * Eigenvalues and vectors by cyclic Jacobi rotations, which keep the small eigenvalues of a
 * strongly graded matrix accurate. A general library here would make the native library ten times
 * as large.
 */
public final class SymmetricEigen {
  private static final int MAX_SWEEPS = 50;

  private SymmetricEigen() {}

  /**
   * Diagonalises a symmetric matrix in place.
   *
   * @return the orthonormal eigenvector of each diagonal entry, as a row
   */
  public static double[][] diagonalise(double[][] a) {
    int n = a.length;
    double[][] vectors = new double[n][n];
    for (int i = 0; i < n; i++) {
      vectors[i][i] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          if (Math.abs(a[p][q]) > 1e-16 * Math.sqrt(Math.abs(a[p][p] * a[q][q]))) {
            annul(a, vectors, p, q);
            rotated = true;
          }
        }
      }
    }
    return vectors;
  }

  private static void annul(double[][] a, double[][] vectors, int p, int q) {
    double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double newP = a[p][p] - tangent * a[p][q];
    double newQ = a[q][q] + tangent * a[p][q];
    rotate(a[p], a[q], cosine, tangent * cosine);
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    a[p][p] = newP;
    a[q][q] = newQ;
    a[p][q] = 0;
    a[q][p] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][p] = a[p][k];
      a[k][q] = a[q][k];
    }
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int k = 0; k < x.length; k++) {
      double old = x[k];
      x[k] = cosine * old - sine * y[k];
      y[k] = sine * old + cosine * y[k];
    }
  }
}
