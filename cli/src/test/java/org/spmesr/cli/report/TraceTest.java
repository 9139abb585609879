package org.spmesr.cli.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void keepsEveryFinitePointOfAShortCurve() {
    Trace trace = Trace.of(new double[] {2, 1, 1, 0}, new double[] {5, 6, 7, Double.NaN});
    assertArrayEquals(new double[][] {{1, 1, 2}, {6, 7, 5}}, trace.points());
    assertThrows(IllegalArgumentException.class, () -> trace.add(1, 0));
  }

  @Test
  void keepsEverySpikeAndBothEndsOfAMillionPoints() {
    SplittableRandom random = new SplittableRandom(1);
    Trace trace = new Trace();
    for (int i = 0; i <= 1_000_000; i++) {
      trace.add(i, i % 10_000 == 4321 ? 9 : i % 10_000 == 4322 ? -9 : random.nextDouble());
    }
    double[][] points = trace.points();
    assertTrue(points[0].length <= 4004);
    assertEquals(0, points[0][0]);
    assertEquals(1e6, points[0][points[0].length - 1]);
    assertEquals(100, Arrays.stream(points[1]).filter(y -> y == 9).count());
    assertEquals(100, Arrays.stream(points[1]).filter(y -> y == -9).count());
  }

  @Test
  void aDenseStretchDoesNotCrowdOutASparseOne() {
    Trace trace = new Trace();
    for (int i = 0; i < 100_000; i++) {
      trace.add(0, i);
    }
    for (int i = 1; i <= 200; i++) {
      trace.add(i, i);
    }
    assertEquals(200, Arrays.stream(trace.points()[0]).filter(x -> x > 0).count());
  }
}
