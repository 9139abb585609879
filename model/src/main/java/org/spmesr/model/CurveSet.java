package org.spmesr.model;

import java.util.Arrays;
import java.util.Objects;

/** A cell's curves, with the tables made from them, which all cells with these curves share. */
final class CurveSet {
  private final Curve[] curves;

  /** Made on first use. Threads may race to make it: it is immutable, and either result serves. */
  private CurveTables tables;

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

  CurveTables tables() {
    CurveTables made = tables;
    if (made == null) {
      made = new CurveTables(this);
      tables = made;
    }
    return made;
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
