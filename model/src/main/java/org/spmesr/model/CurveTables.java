package org.spmesr.model;

import org.spmesr.model.numerics.CubicTable;
import org.spmesr.model.numerics.DiffusivityTable;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.LinearTable;

/**
 * A cell's curves, sampled for the step. Fitted formulas often run wild outside the range that they
 * were made for, so samples are held within generous bounds.
 */
final class CurveTables {
  /** The conductivity table runs over sqrt(c) from 0 to this, in which c^1.5 is smooth. */
  static final double MAX_ROOT_CONCENTRATION = 128;

  private static final int PIECES = 2048;

  /** mol/m3: where the electrolyte's curves must be positive. */
  private static final double USUAL_CONCENTRATION = 1000;

  /** A diffusivity or conductivity stays within this factor of its usual value. */
  private static final double SPAN = 1e6;

  final Material negative;
  final Material positive;
  final DiffusivityTable electrolyteDiffusivity;
  final LinearTable electrolyteConductivity;

  /** The curves of one electrode's active material. */
  static final class Material {
    final CubicTable potential;
    final CubicTable entropicChange;

    /** Over the diffusivity at stoichiometry 0.5; null if that is constant. */
    final DiffusivityTable diffusivity;

    Material(CurveSet curves, CurveParameter ocp, CurveParameter entropic, CurveParameter shape) {
      potential = finiteTable(curves, ocp, 20);
      entropicChange = finiteTable(curves, entropic, 0.01);
      double usual = usualValue(curves, shape, 0.5);
      if (curves.get(shape).isConstant()) {
        diffusivity = null;
      } else {
        double[] samples = positiveSamples(curves, shape, grid(PIECES, 1), 0.5);
        for (int i = 0; i < samples.length; i++) {
          samples[i] /= usual;
        }
        diffusivity = new DiffusivityTable(samples, 1);
      }
    }
  }

  CurveTables(CurveSet curves) {
    negative =
        new Material(
            curves,
            CurveParameter.NEGATIVE_POTENTIAL,
            CurveParameter.NEGATIVE_ENTROPIC_CHANGE,
            CurveParameter.NEGATIVE_DIFFUSIVITY_SHAPE);
    positive =
        new Material(
            curves,
            CurveParameter.POSITIVE_POTENTIAL,
            CurveParameter.POSITIVE_ENTROPIC_CHANGE,
            CurveParameter.POSITIVE_DIFFUSIVITY_SHAPE);
    double range = MAX_ROOT_CONCENTRATION * MAX_ROOT_CONCENTRATION;
    electrolyteDiffusivity =
        new DiffusivityTable(
            positiveSamples(
                curves,
                CurveParameter.ELECTROLYTE_DIFFUSIVITY,
                grid(PIECES, range),
                USUAL_CONCENTRATION),
            range);
    double[] squares = grid(PIECES, MAX_ROOT_CONCENTRATION);
    for (int i = 0; i < squares.length; i++) {
      squares[i] *= squares[i];
    }
    electrolyteConductivity =
        new LinearTable(
            positiveSamples(
                curves, CurveParameter.ELECTROLYTE_CONDUCTIVITY, squares, USUAL_CONCENTRATION),
            MAX_ROOT_CONCENTRATION);
  }

  /** Equally spaced arguments from 0 to the range. */
  static double[] grid(int pieces, double range) {
    double[] points = new double[pieces + 1];
    for (int i = 0; i <= pieces; i++) {
      points[i] = range * i / pieces;
    }
    return points;
  }

  /** Where the curve is undefined, as a logarithm is at 0, it takes the value next towards 0.5. */
  private static CubicTable finiteTable(CurveSet curves, CurveParameter name, double bound) {
    Curve curve = curves.get(name);
    double[] samples = curve.values(grid(curve.isConstant() ? 2 : PIECES, 1));
    int middle = samples.length / 2;
    if (!(Math.abs(samples[middle]) <= bound)) {
      throw new ParameterException(
          name.key(),
          "is " + samples[middle] + " at 0.5, but must be from " + -bound + " to " + bound);
    }
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int i = middle + direction; i >= 0 && i < samples.length; i += direction) {
        samples[i] =
            Double.isFinite(samples[i])
                ? Elementary.clamp(samples[i], -bound, bound)
                : samples[i - direction];
      }
    }
    return new CubicTable(samples);
  }

  private static double[] positiveSamples(
      CurveSet curves, CurveParameter name, double[] at, double usualArgument) {
    double usual = usualValue(curves, name, usualArgument);
    double[] samples = curves.get(name).values(at);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Elementary.clamp(samples[i], usual / SPAN, usual * SPAN);
    }
    return samples;
  }

  private static double usualValue(CurveSet curves, CurveParameter name, double at) {
    double value = curves.get(name).value(at);
    if (!(value >= 1e-30 && value <= 1e4)) {
      throw new ParameterException(
          name.key(), "is " + value + " at " + at + ", but must be from 1e-30 to 1e4");
    }
    return value;
  }
}
