package org.spmesr.model;

import java.util.Arrays;
import java.util.Objects;

/** A cell's curves. */
final class CurveSet {
  private final Curve[] curves;

  private CurveSet(Curve[] curves) {
    this.curves = curves;
  }

  static CurveSet defaults() {
    Curve[] curves = new Curve[CurveParameter.values().length];
    for (CurveParameter parameter : CurveParameter.values()) {
      curves[parameter.ordinal()] = Curve.expression(parameter.defaultExpression());
    }
    return new CurveSet(curves);
  }

  Curve get(CurveParameter parameter) {
    return curves[parameter.ordinal()];
  }

  CurveSet with(CurveParameter parameter, Curve curve) {
    Curve[] changed = curves.clone();
    changed[parameter.ordinal()] = Objects.requireNonNull(curve, parameter.key());
    return new CurveSet(changed);
  }

  boolean sameAs(CurveSet other) {
    return Arrays.equals(curves, other.curves);
  }

  void write(ByteWriter out) {
    for (Curve curve : curves) {
      curve.write(out);
    }
  }

  static CurveSet read(ByteReader in) {
    Curve[] curves = new Curve[CurveParameter.values().length];
    for (int i = 0; i < curves.length; i++) {
      curves[i] = Curve.read(in);
    }
    return new CurveSet(curves);
  }
}
