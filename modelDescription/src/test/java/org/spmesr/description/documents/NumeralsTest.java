package org.spmesr.description.documents;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-1",
        "0.001",
        "9.99e-4",
        "8.52e-5",
        "2e-19",
        "298.15",
        "100000",
        "2147483647",
        "1e23"
      })
  void writesTheFewestDigits(String text) {
    assertEquals(text, Numerals.of(Double.parseDouble(text)));
  }

  @Test
  void everyDoubleReadsBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      double value = Math.scalb(random.nextGaussian(), random.nextInt(-120, 120));
      assertEquals(value, Double.parseDouble(Numerals.of(value)));
    }
  }
}
