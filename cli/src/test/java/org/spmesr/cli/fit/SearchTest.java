package org.spmesr.cli.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spmesr.cli.report.Trace;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Parameter;

/** The search and its estimates, on formulas in which two parameters stand for a and b. */
class SearchTest {
  private static final Parameter A = Parameter.SEI_POTENTIAL;
  private static final Parameter B = Parameter.PLATING_POTENTIAL;
  private static final double[] X = IntStream.range(0, 200).mapToDouble(i -> i / 199.0).toArray();

  private interface Formula {
    double value(double a, double b, double x);
  }

  private record Points(Formula formula, double[] measured) implements Measurement {
    @Override
    public String name() {
      return "points";
    }

    @Override
    public String axis() {
      return "x";
    }

    @Override
    public Comparison compare(CellParameters cell) {
      double[] model = sample(x -> formula.value(cell.get(A), cell.get(B), x));
      return new Comparison(X, measured, model, true, Trace::new, List.of());
    }
  }

  @Test
  void exactDataGivesItsParametersFromAnyStart() {
    Formula decay = (a, b, x) -> a * Math.exp(-4 * b * x);
    Random random = new Random(1);
    for (int i = 0; i < 30; i++) {
      double a = 0.3 + 0.6 * random.nextDouble();
      double b = 0.9 * random.nextDouble();
      List<Estimate> found =
          fit(decay, sample(x -> decay.value(a, b, x)), i % 2, random.nextDouble());
      assertEquals(a, found.get(0).value(), 1e-3);
      assertEquals(b, found.get(1).value(), 1e-3);
    }
  }

  @Test
  void theOthersConvergeWhileOneIsHeldOnItsBound() {
    // With the slope held at 1, the best line through 1.4 x has the offset 0.2.
    List<Estimate> found = fit((a, b, x) -> a + b * x, sample(x -> 1.4 * x), 0.3, 0.5);

    assertEquals(0.2, found.get(0).value(), 1e-3);
    assertEquals(1, found.get(1).value());
    assertTrue(found.get(1).warning().orElseThrow().contains("upper bound"));
  }

  @Test
  void aParameterWithNoEffectStaysWhereItWas() {
    List<Estimate> found = fit((a, b, x) -> a * x, sample(x -> 0.4 * x + 0.01), 0.9, 0.3);

    assertTrue(found.get(0).warning().isEmpty());
    assertEquals(0.3, found.get(1).value(), 1e-6);
    assertTrue(found.get(1).warning().orElseThrow().contains("can't determine plating.potential"));
  }

  @Test
  void parametersWithOneEffectNameEachOther() {
    List<Estimate> found = fit((a, b, x) -> (a + b) * x, sample(x -> x), 0.2, 0.4);

    assertEquals(1, found.get(0).value() + found.get(1).value(), 1e-3);
    assertFalse(found.get(0).isDetermined());
    assertEquals(List.of(B.key()), found.get(0).partners());
  }

  @Test
  void stepsBackFromCellsThatTheModelRefuses() {
    Formula fragile =
        (a, b, x) -> {
          CellParameters.defaults().with(Parameter.INITIAL_SOC, a + 0.45);
          return Math.pow(2 * a, 8) + b * x;
        };

    List<Estimate> found = fit(fragile, sample(x -> fragile.value(0.54, 0.5, x)), 0.3, 0.5);

    assertEquals(0.54, found.get(0).value(), 1e-3);
  }

  @Test
  void marginsHoldTheTruthNineteenTimesInTwenty() {
    Random random = new Random(2);
    int held = 0;
    for (int i = 0; i < 300; i++) {
      double[] noisy = sample(x -> 0.3 + 0.6 * x + 0.02 * random.nextGaussian());
      Estimate slope = fit((a, b, x) -> a + b * x, noisy, 0.5, 0.5).get(1);
      held += Math.abs(slope.value() - 0.6) < slope.margin() ? 1 : 0;
    }
    assertEquals(0.955, held / 300.0, 0.03);
  }

  private static List<Estimate> fit(Formula formula, double[] measured, double a, double b) {
    Problem problem =
        new Problem(
            Quantity.VOLTAGE,
            List.of(new Points(formula, measured)),
            CellParameters.defaults(),
            List.of(unknown(A, a), unknown(B, b)));
    Search.Result result = Search.run(problem, rms -> {});
    assertTrue(result.converged());
    return Estimate.of(problem, result);
  }

  private static Unknown unknown(Parameter parameter, double start) {
    return new Unknown(parameter.key(), "", 0, 1, start, (cell, v) -> cell.with(parameter, v));
  }

  private static double[] sample(DoubleUnaryOperator function) {
    return Arrays.stream(X).map(function).toArray();
  }
}
