package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spmesr.cli.Messages;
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

  private static final List<Parameter> DIFFUSION_ENERGIES =
      List.of(
          Parameter.NEGATIVE_DIFFUSIVITY_ACTIVATION_ENERGY,
          Parameter.POSITIVE_DIFFUSIVITY_ACTIVATION_ENERGY);

  private static final List<Parameter> RATE_ENERGIES =
      List.of(Parameter.NEGATIVE_RATE_ACTIVATION_ENERGY, Parameter.POSITIVE_RATE_ACTIVATION_ENERGY);

  /** J/mol: typical of diffusion in electrode materials. */
  private static final double TYPICAL_ENERGY = 30_000;

  /** K: a spread of temperatures that shows in the voltage. */
  private static final double TELLING_SPREAD = 5;

  /** V rms, below which the cell is of about the right size. */
  private static final double NEAR = 0.15;

  /** V rms by which another size must be better. A short curve says little about size. */
  private static final double CLEAR_GAIN = 0.02;

  private VoltageFit() {}

  static Problem problem(
      List<VoltageCurve> curves,
      CellParameters given,
      List<String> requests,
      Consumer<String> notes) {
    // Self-heating goes with the current, so only different starts can tell activation energies.
    List<Parameter> defaults = new ArrayList<>(USUAL);
    if (spread(curves.stream().mapToDouble(c -> c.startTemperature(given))) >= TELLING_SPREAD) {
      defaults.addAll(DIFFUSION_ENERGIES);
      defaults.addAll(RATE_ENERGIES);
    }
    Choice choice = new Choice(requests, defaults);
    CellParameters start = given;
    if (choice.hasDefaults()
        && spread(curves.stream().flatMapToDouble(c -> c.temperatures(given))) >= TELLING_SPREAD) {
      start = withDiffusionEnergies(start, notes);
    }
    if (choice.parameters().contains(Parameter.ELECTRODE_AREA)) {
      start = sized(curves, start);
    }
    return new Problem(Quantity.VOLTAGE, curves, start, choice.unknowns(start));
  }

  private static double spread(DoubleStream values) {
    DoubleSummaryStatistics statistics = values.summaryStatistics();
    return statistics.getMax() - statistics.getMin();
  }

  /** An energy of 0 stands for one that was never measured: no real diffusivity has it. */
  private static CellParameters withDiffusionEnergies(CellParameters cell, Consumer<String> notes) {
    CellParameters result = cell;
    for (Parameter energy : DIFFUSION_ENERGIES) {
      if (cell.get(energy) == 0) {
        notes.accept(
            "the temperature varies, so %s is taken as a typical %s J/mol in place of 0"
                .formatted(energy.key(), Messages.number(TYPICAL_ENERGY)));
        result = result.with(energy, TYPICAL_ENERGY);
      }
    }
    return result;
  }

  /**
   * The best of a ladder of sizes, up to 256 times either way. A cell of quite another size is flat
   * or empty all through a curve, and gives the search no useful slope.
   */
  private static CellParameters sized(List<VoltageCurve> curves, CellParameters cell) {
    Parameter area = Parameter.ELECTRODE_AREA;
    int rungs = error(curves, cell) < NEAR ? 2 : 16;
    List<CellParameters> sizes =
        IntStream.rangeClosed(-rungs, rungs)
            .mapToDouble(step -> cell.get(area) * StrictMath.pow(2, step / 2.0))
            .filter(area::accepts)
            .mapToObj(value -> cell.with(area, value))
            .toList();
    double[] errors = sizes.parallelStream().mapToDouble(size -> error(curves, size)).toArray();
    int given = sizes.indexOf(cell);
    int best = given;
    for (int i = 0; i < errors.length; i++) {
      best = errors[i] < errors[best] ? i : best;
    }
    return errors[best] < errors[given] - CLEAR_GAIN ? sizes.get(best) : cell;
  }

  private static double error(List<VoltageCurve> curves, CellParameters cell) {
    return Problem.rms(curves.stream().mapToDouble(curve -> curve.compare(cell).rms()).toArray());
  }
}
