package org.spmesr.model.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The structured solvers on random systems, against dense linear algebra. */
class SolversTest {
  private final Random random = new Random(4);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void theChainSolverInvertsItsMatrix(int elements) {
    int points = 2 * elements + 1;
    Stiffness stiffness = new Stiffness(elements);
    double[] diagonal = random.doubles(points, 0.01, 1).toArray();
    RealMatrix dense = MatrixUtils.createRealDiagonalMatrix(diagonal);
    for (int e = 0; e < elements; e++) {
      stiffness.set(e, random.nextDouble(0.1, 100), random.nextDouble(0.1, 100));
      for (int i = 0; i < 9; i++) {
        dense.addToEntry(2 * e + i / 3, 2 * e + i % 3, stiffness.entry(e, i / 3, i % 3));
      }
    }
    double[] y = random.doubles(points).toArray();
    double[] b = dense.operate(y);
    double[] inflow = new double[points];
    stiffness.inflow(y, inflow);
    for (int k = 0; k < points; k++) {
      assertEquals(b[k], diagonal[k] * y[k] - inflow[k], 1e-12);
    }
    ChainSolver solver = new ChainSolver(elements);
    double[] solved = b.clone();
    solver.solve(diagonal, stiffness, solved);
    assertArrayEquals(y, solved, 1e-11);
    solver.solveAgain(b, inflow);
    assertArrayEquals(y, inflow, 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void thePairSolverSumsTheElementsAndSolves(int elements) {
    PairChainSolver solver = new PairChainSolver(elements);
    double[] expected = random.doubles(4 * elements + 2).toArray();
    for (int row = 0; row < 6 * elements; row++) {
      for (int column = 0; column < 6; column++) {
        double entry = random.nextDouble(-1, 1) + (row % 6 == column ? 6 : 0);
        double[] element = solver.elements[row / 6];
        int point = row % 6 / 2;
        element[row % 2 + PairChainSolver.block(point, column / 2) + 2 * (column % 2)] = entry;
        element[row % 2 + PairChainSolver.side(point)] += entry * expected[4 * (row / 6) + column];
      }
    }
    double[] found = new double[expected.length];
    solver.solve(found);
    assertArrayEquals(expected, found, 1e-13);
  }

  @Test
  void jacobiRotationsFindTheEigenpairs() {
    RealMatrix half = MatrixUtils.createRealMatrix(9, 9);
    for (int i = 0; i < 81; i++) {
      half.setEntry(i / 9, i % 9, random.nextGaussian());
    }
    RealMatrix matrix = half.add(half.transpose());
    double[][] diagonal = matrix.getData();
    double[][] vectors = SymmetricEigen.diagonalise(diagonal);
    double[] values = new double[9];
    for (int n = 0; n < 9; n++) {
      double value = diagonal[n][n];
      values[n] = value;
      assertArrayEquals(
          Arrays.stream(vectors[n]).map(v -> v * value).toArray(),
          matrix.operate(vectors[n]),
          1e-13);
    }
    Arrays.sort(values);
    assertArrayEquals(
        Arrays.stream(new EigenDecompositionSymmetric(matrix).getEigenvalues()).sorted().toArray(),
        values,
        1e-12);
  }

  @Test
  void theSearchOnACurveFindsACliffSoonerThanTheSecant() {
    int[] values = new int[2];
    RootSearch search = new RootSearch();
    for (int trial = 0; trial < 400; trial++) {
      double root = 0.05 + 0.9 * (trial / 2) / 200;
      search.start(0, 1, Double.NaN);
      search.next(0, 1 - Math.exp(-4 * root));
      for (double x = 1; Math.abs(x - root) > 1e-9; values[trial % 2]++) {
        double y = 1 - Math.exp(4 * (x - root));
        x = trial % 2 == 0 ? search.next(x, y) : search.nextOnCurve(x, y);
        assertTrue(x >= 0 && x <= 1 && values[trial % 2] < 4000, "at " + x + " for " + root);
      }
    }
    assertTrue(values[1] < 0.75 * values[0], Arrays.toString(values));
  }

  @Test
  void theRootSearchCopesWithCliffsAndValuesThatCannotBeHad() {
    RootSearch search = new RootSearch();
    for (int trial = 0; trial < 200; trial++) {
      double root = random.nextDouble(0.01, 0.6);
      double steepness = random.nextDouble(1, 200);
      search.start(0, 1, -1);
      double x = random.nextDouble();
      int iterations = 0;
      while (Math.abs(x - root) > 1e-10) {
        x =
            search.next(
                x, x > 0.7 ? Double.NEGATIVE_INFINITY : 1 - Math.exp(steepness * (x - root)));
        assertTrue(++iterations <= 40, "stalled at " + x + " on the way to " + root);
      }
    }
  }
}
