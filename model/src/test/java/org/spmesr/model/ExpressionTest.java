package org.spmesr.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource({
    "1 + 2 * x, 7",
    "(1 + 2) * x, 9",
    "10 - x - 2, 5",
    "18 / x / 2, 3",
    "18 / x * 2, 12",
    "-x ** 2, -9",
    "(-x) ** 2, 9",
    "(-x) ** 3, -27",
    "2 ** x ** 2, 512",
    "2 ** -x, 0.125",
    "2 ** -x * 8, 1",
    "2 * x ** 2, 18",
    "2*-x, -6",
    "1 - -x, 4",
    "+-+x, -3",
    "(x - 3) ** 0, 1",
    "(x - 3) ** 1.5, 0",
    "1e2 + 1.E+1 + .5e-1 + 2., 112.05",
    "1e-3-x, -2.999",
    "abs (1 - x), 2",
    "-exp(0) ** 2, -1"
  })
  void followsPythonsPrecedence(String text, double atThree) {
    assertEquals(atThree, Curve.expression(text).value(3), 1e-12);
  }

  @Test
  void skipsBlanksAndLineBreaks() {
    assertEquals(8, Curve.expression("\t2 *\r\n ( x + 1 ) \n").value(3));
  }

  @Test
  void functionsAgreeWithTheJdk() {
    Map<String, DoubleUnaryOperator> functions =
        Map.of(
            "exp", Math::exp,
            "log", Math::log,
            "log10", Math::log10,
            "sqrt", Math::sqrt,
            "abs", Math::abs,
            "tanh", Math::tanh,
            "sinh", Math::sinh,
            "cosh", Math::cosh);
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(7) - 4);
      functions.forEach(
          (name, function) -> {
            double expected = function.applyAsDouble(x);
            assertEquals(
                expected,
                Curve.expression(name + "(x)").value(x),
                Double.isFinite(expected) ? 2e-15 * Math.max(1, Math.abs(expected)) : 0,
                name + " of " + x);
          });
    }
  }

  @Test
  void steepTermsSaturate() {
    assertEquals(1, Curve.expression("tanh(1e4 * x)").value(1));
    assertEquals(-1, Curve.expression("tanh(1e4 * x)").value(-1));
    assertEquals(0, Curve.expression("exp(-1e4 * x)").value(1));
    assertEquals(0, Curve.expression("1 / cosh(1e4 * x)").value(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 / x", "log(x)", "sqrt(x - 1)", "(x - 1) ** 0.5", "x ** -1", "x / x"})
  void undefinedValuesAreNotFinite(String text) {
    assertFalse(Double.isFinite(Curve.expression(text).value(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | 1 | expected a number",
        "1 + | 4 | expected a number",
        "x ^ 2 | 3 | expected an operator",
        "2x | 2 | expected an operator",
        "1,5 | 2 | expected an operator",
        "1.2.3 | 4 | expected an operator",
        "x // 2 | 4 | expected a number",
        "x * * 2 | 5 | expected a number",
        "(x + 1 | 7 | expected ')'",
        "x + 1) | 6 | expected an operator",
        "exp x | 5 | expected '(' after exp",
        "exp(x, 2) | 6 | expected ')'",
        "2 * y | 5 | 'y' is neither x nor one of abs, cosh,",
        "x2 | 1 | 'x2' is neither",
        "np.exp(x) | 1 | 'np' is neither",
        "__import__('os') | 1 | '__import__' is neither",
        "NaN | 1 | 'NaN' is neither",
        "1 + 1e999 | 5 | the number is too large"
      })
  void pointsAtWhatItCannotRead(String text, int character, String cause) {
    String message = refusal(text);
    assertTrue(
        message.startsWith("at character " + character + " of the expression: " + cause), message);
  }

  @Test
  void lengthIsBounded() {
    String longest = "x" + "+x".repeat(4999) + " ";
    assertEquals(5000, Curve.expression(longest).value(1));
    assertTrue(refusal(longest + " ").contains("may have 10000 characters"));
  }

  @Test
  void depthIsBounded() {
    // Each level of this holds two operands back, so it also fills the evaluator's stack.
    assertEquals(64, Curve.expression("1+1*(".repeat(63) + "x" + ")".repeat(63)).value(1));
    for (String opening : List.of("(", "-", "x**", "exp(")) {
      assertTrue(refusal(opening.repeat(2000) + "x").contains("64 levels"), opening);
    }
  }

  @Test
  void randomFormulasKeepTheirValueWithTheFewestBrackets() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      double x = 0.5 + random.nextDouble();
      Formula formula = Formula.random(random, x, 4);
      if (Math.abs(formula.value) < 1e6) {
        assertEquals(
            formula.value,
            Curve.expression(formula.text).value(x),
            1e-8 * Math.max(1, Math.abs(formula.value)),
            formula.text);
      }
    }
  }

  @Test
  void randomTextIsReadOrRefusedWithItsPlace() {
    String[] tokens = {"x", "2", ".", "e", "+", "-", "*", "/", "(", ")", "exp(", " ", "\u00b2"};
    Random random = new Random(3);
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(6), 0, tokens.length).forEach(k -> text.append(tokens[k]));
      try {
        Curve.expression(text.toString()).value(0.5);
        read++;
      } catch (IllegalArgumentException e) {
        assertTrue(e.getMessage().startsWith("at character "), text + ": " + e.getMessage());
      }
    }
    assertTrue(read > 500, "only " + read + " texts were expressions");
  }

  private static String refusal(String text) {
    return assertThrows(IllegalArgumentException.class, () -> Curve.expression(text)).getMessage();
  }

  /** Text with its value. It binds as a sum (0), product (1), sign (2), power (3) or atom (4). */
  private record Formula(String text, double value, int binding) {
    static Formula random(Random random, double x, int depth) {
      if (depth == 0) {
        double number = 0.5 + random.nextDouble();
        return random.nextBoolean() ? new Formula("x", x, 4) : new Formula("" + number, number, 4);
      }
      Formula a = random(random, x, random.nextInt(depth));
      Formula b = random(random, x, depth - 1);
      return switch (random.nextInt(7)) {
        case 0 -> new Formula(a.at(0) + " + " + b.at(1), a.value + b.value, 0);
        case 1 -> new Formula(a.at(0) + "-" + b.at(1), a.value - b.value, 0);
        case 2 -> new Formula(a.at(1) + "*" + b.at(2), a.value * b.value, 1);
        case 3 -> new Formula(a.at(1) + " / " + b.at(2), a.value / b.value, 1);
        case 4 -> new Formula("-" + b.at(2), -b.value, 2);
        case 5 ->
            a.value > 0.1
                ? new Formula(a.at(4) + "**" + b.at(2), Math.pow(a.value, b.value), 3)
                : a;
        default -> new Formula("tanh(" + b.text + ")", Math.tanh(b.value), 4);
      };
    }

    String at(int needed) {
      return binding < needed ? "(" + text + ")" : text;
    }
  }
}
