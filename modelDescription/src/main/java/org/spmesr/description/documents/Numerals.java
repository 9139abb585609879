package org.spmesr.description.documents;

import java.math.BigDecimal;
import java.math.MathContext;
import org.spmesr.model.Parameter.Type;

/** Writes values with the fewest digits that read back exactly, alike in every locale and JDK. */
public final class Numerals {
  private Numerals() {}

  /** A finite value of that type, such as {@code true}, {@code 20} or {@code 8.52e-5}. */
  public static String of(Type type, double value) {
    return type == Type.BOOLEAN ? String.valueOf(value != 0) : of(value);
  }

  static String of(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal shortest;
    int digits = 0;
    do {
      shortest = exact.round(new MathContext(++digits)).stripTrailingZeros();
    } while (Double.parseDouble(shortest.toString()) != value);
    int exponent = shortest.precision() - shortest.scale() - 1;
    // Every int stays plain, as XML Schema's integers have no exponent.
    return exponent >= -3 && exponent < 10
        ? shortest.toPlainString()
        : shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
