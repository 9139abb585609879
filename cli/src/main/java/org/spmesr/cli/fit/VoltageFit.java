package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Parameter;

/** Sets up the fit of a cell to voltage curves. */
final class VoltageFit {
  /**
   * The first three are the electrode balance: the size of the cell, the ratio of its electrodes
   * and its lithium. The rest are its slow, its nonlinear and its ohmic losses.
   */
  private static final List<Parameter> USUAL =
      List.of(
          Parameter.ELECTRODE_AREA,
          Parameter.NEGATIVE_THICKNESS,
          Parameter.NEGATIVE_INITIAL_CONCENTRATION,
          Parameter.NEGATIVE_DIFFUSIVITY,
          Parameter.POSITIVE_DIFFUSIVITY,
          Parameter.NEGATIVE_RATE_CONSTANT,
          Parameter.POSITIVE_RATE_CONSTANT,
          Parameter.CONTACT_RESISTANCE);

  private static final List<Parameter> THERMAL =
      List.of(
          Parameter.NEGATIVE_DIFFUSIVITY_ACTIVATION_ENERGY,
          Parameter.POSITIVE_DIFFUSIVITY_ACTIVATION_ENERGY,
          Parameter.NEGATIVE_RATE_ACTIVATION_ENERGY,
          Parameter.POSITIVE_RATE_ACTIVATION_ENERGY);

  /** K between the starts of the curves, from which they tell activation energies. */
  private static final double TELLING_SPREAD = 8;

  /** The sizes that are tried first are this many factors of the root of 2 either way. */
  private static final int SIZE_STEPS = 16;

  private VoltageFit() {}

  static Problem problem(List<VoltageCurve> curves, CellParameters cell, List<String> requests) {
    DoubleSummaryStatistics temperatures =
        curves.stream().mapToDouble(curve -> curve.startTemperature(cell)).summaryStatistics();
    List<Parameter> defaults = new ArrayList<>(USUAL);
    if (temperatures.getMax() - temperatures.getMin() >= TELLING_SPREAD) {
      defaults.addAll(THERMAL);
    }
    Choice choice = new Choice(requests, defaults);
    CellParameters start =
        choice.parameters().contains(Parameter.ELECTRODE_AREA) ? sized(curves, cell) : cell;
    return new Problem(Quantity.VOLTAGE, curves, start, choice.unknowns(start));
  }

  /** A cell of quite another size is flat or empty all through a curve, and has no useful slope. */
  private static CellParameters sized(List<VoltageCurve> curves, CellParameters cell) {
    Parameter area = Parameter.ELECTRODE_AREA;
    List<CellParameters> sizes =
        IntStream.rangeClosed(-SIZE_STEPS, SIZE_STEPS)
            .mapToDouble(step -> cell.get(area) * StrictMath.pow(2, step / 2.0))
            .filter(area::accepts)
            .mapToObj(value -> cell.with(area, value))
            .toList();
    double[] errors = sizes.parallelStream().mapToDouble(size -> error(curves, size)).toArray();
    int best = sizes.indexOf(cell);
    for (int i = 0; i < errors.length; i++) {
      best = errors[i] < errors[best] ? i : best;
    }
    return sizes.get(best);
  }

  private static double error(List<VoltageCurve> curves, CellParameters cell) {
    return Problem.rms(curves.stream().mapToDouble(curve -> curve.compare(cell).rms()).toArray());
  }
}
