package org.spmesr.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.spmesr.model.codec.ByteReader;
import org.spmesr.model.codec.ByteWriter;
import org.spmesr.model.curve.CurveSet;
import org.spmesr.model.numerics.Hash;

/**
 * An immutable value for every {@link Parameter} and {@link CurveParameter}. Each value is checked
 * against its range when it is set. Whether the values fit together is checked by {@link
 * #validate()} and when a cell starts, so they may be changed in any order.
 */
public final class CellParameters {
  private static final int FORMAT_VERSION = 2;
  private static final int SCALARS_IN_FIRST_RELEASE = 72;

  private final double[] values;
  private final CurveSet curves;

  /** 0 until it is asked for. */
  private volatile long fingerprint;

  private CellParameters(double[] values, CurveSet curves) {
    this.values = values;
    this.curves = curves;
  }

  /** Parsed on first use, which keeps the parser out of the native library. */
  private static final class Paper {
    static final CellParameters CELL =
        new CellParameters(defaultValues(), CurveSet.parse(defaultExpressions()));
  }

  /** The paper's cell: an LG M50 with SEI growth and lithium plating. */
  public static CellParameters defaults() {
    return Paper.CELL;
  }

  /** The names that {@link #named} knows, of which the first is that of the {@link #defaults()}. */
  public static List<String> names() {
    return NamedCells.NAMES;
  }

  /**
   * A cell that comes with the library.
   *
   * @throws IllegalArgumentException if the name is not one of the {@link #names()}
   */
  public static CellParameters named(String name) {
    return NamedCells.get(name);
  }

  /**
   * A larger or smaller cell of the same make, which behaves as this one does at the same C-rate.
   * Its area, contact resistance and thermal values follow its nominal capacity.
   *
   * @throws ParameterException if one of those would be out of range
   */
  public CellParameters withCapacity(double ampereHours) {
    double factor = ampereHours / get(Parameter.NOMINAL_CAPACITY);
    return with(Parameter.NOMINAL_CAPACITY, ampereHours)
        .with(Parameter.ELECTRODE_AREA, get(Parameter.ELECTRODE_AREA) * factor)
        .with(Parameter.CONTACT_RESISTANCE, get(Parameter.CONTACT_RESISTANCE) / factor)
        .with(Parameter.THERMAL_HEAT_CAPACITY, get(Parameter.THERMAL_HEAT_CAPACITY) * factor)
        .with(Parameter.THERMAL_CONDUCTANCE, get(Parameter.THERMAL_CONDUCTANCE) * factor);
  }

  /** The value; 1 or 0 for a Boolean. */
  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** The curve of that name. */
  public Curve get(CurveParameter parameter) {
    return new Curve(curves.get(parameter).function);
  }

  /**
   * A copy with one value changed.
   *
   * @throws ParameterException if the value is out of range
   */
  public CellParameters with(Parameter parameter, double value) {
    parameter.check(value);
    double[] changed = values.clone();
    changed[parameter.ordinal()] = value;
    return new CellParameters(changed, curves);
  }

  /** A copy with one curve changed. */
  public CellParameters with(CurveParameter parameter, Curve curve) {
    return new CellParameters(
        values, curves.with(parameter, Objects.requireNonNull(curve, parameter.key()).function()));
  }

  /**
   * A copy with all scalars changed.
   *
   * @param scalars one value for each {@link Parameter}, by ordinal. An array as long as an earlier
   *     release's leaves the parameters that are new since then as they are.
   * @throws ParameterException if a value is out of range
   */
  public CellParameters withScalars(double[] scalars) {
    if (scalars.length != values.length && scalars.length != SCALARS_IN_FIRST_RELEASE) {
      throw new IllegalArgumentException(
          "expected " + values.length + " scalars, but got " + scalars.length);
    }
    double[] changed = values.clone();
    System.arraycopy(scalars, 0, changed, 0, scalars.length);
    for (Parameter parameter : Parameter.values()) {
      parameter.check(changed[parameter.ordinal()]);
    }
    return new CellParameters(changed, curves);
  }

  /** The value of each {@link Parameter}, by ordinal. */
  public double[] scalars() {
    return values.clone();
  }

  /**
   * Checks that a cell can start from these values.
   *
   * @return this
   * @throws ParameterException naming a parameter that does not fit the others
   */
  public CellParameters validate() {
    new Cell(this);
    return this;
  }

  /** A portable, versioned form that every later release reads. */
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    out.writeInt(FORMAT_VERSION);
    writeScalars(out);
    curves.write(out);
    return out.toBytes();
  }

  /**
   * Reads what {@link #toBytes()} wrote.
   *
   * @throws IllegalArgumentException if the bytes are not that
   */
  public static CellParameters fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    int version = in.readVersion("the cell", FORMAT_VERSION);
    double[] values = readScalars(in);
    CurveSet curves = CurveSet.read(in, version, defaultExpressions());
    in.requireEnd();
    return new CellParameters(values, curves);
  }

  /** A hash of every scalar and curve that is the same on every platform. */
  long fingerprint() {
    if (fingerprint == 0) {
      long hash = curves.fingerprint();
      for (double value : values) {
        hash = Hash.mix(hash, value);
      }
      fingerprint = hash;
    }
    return fingerprint;
  }

  CurveSet curves() {
    return curves;
  }

  /** Scalars are stored by name, so that a later release can add some. */
  void writeScalars(ByteWriter out) {
    out.writeInt(values.length);
    for (Parameter parameter : Parameter.values()) {
      out.writeText(parameter.key());
      out.writeDouble(get(parameter));
    }
  }

  static double[] readScalars(ByteReader in) {
    double[] values = defaultValues();
    for (int count = in.readCount(Double.BYTES); count > 0; count--) {
      Parameter parameter =
          Parameter.named(in.readText())
              .orElseThrow(() -> new IllegalArgumentException("the data has an unknown parameter"));
      double value = in.readDouble();
      parameter.check(value);
      values[parameter.ordinal()] = value;
    }
    return values;
  }

  private static String[] defaultExpressions() {
    CurveParameter[] all = CurveParameter.values();
    String[] texts = new String[all.length];
    for (CurveParameter curve : all) {
      texts[curve.ordinal()] = curve.defaultExpression();
    }
    return texts;
  }

  private static double[] defaultValues() {
    Parameter[] all = Parameter.values();
    double[] values = new double[all.length];
    for (Parameter parameter : all) {
      values[parameter.ordinal()] = parameter.defaultValue();
    }
    return values;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CellParameters that
        && Arrays.equals(values, that.values)
        && curves.sameAs(that.curves);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
