package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spmesr.model.CellParameters;
import org.spmesr.model.ParameterException;

/**
 * Measurements, and the unknowns of a cell that should meet them. Each measurement counts the same
 * however many points it has.
 */
record Problem(
    Quantity quantity,
    List<? extends Measurement> measurements,
    CellParameters base,
    List<Unknown> unknowns) {

  /** A longer measurement is simulated whole, but only every so many of its errors are kept. */
  private static final int MOST_RESIDUALS = 10_000;

  double[] start() {
    return unknowns.stream().mapToDouble(unknown -> unknown.position(unknown.start())).toArray();
  }

  CellParameters cell(double[] positions) {
    CellParameters cell = base;
    for (int i = 0; i < positions.length; i++) {
      Unknown unknown = unknowns.get(i);
      cell = unknown.setter().apply(cell, unknown.value(positions[i]));
    }
    return cell;
  }

  /**
   * For each set of positions, errors whose squares sum to the mean square; null where the model
   * refuses the cell. All runs share the machine's cores, and their order has no effect.
   */
  List<double[]> residuals(List<double[]> trials) {
    int count = measurements.size();
    List<double[]> parts =
        IntStream.range(0, trials.size() * count)
            .parallel()
            .mapToObj(task -> residuals(trials.get(task / count), measurements.get(task % count)))
            .toList();
    List<double[]> joined = new ArrayList<>();
    for (int first = 0; first < parts.size(); first += count) {
      List<double[]> own = parts.subList(first, first + count);
      joined.add(
          own.contains(null) ? null : own.stream().flatMapToDouble(Arrays::stream).toArray());
    }
    return joined;
  }

  private double[] residuals(double[] positions, Measurement measurement) {
    double[] errors;
    try {
      errors = measurement.compare(cell(positions)).errors();
    } catch (ParameterException impossible) {
      return null;
    }
    int kept = Math.min(errors.length, MOST_RESIDUALS);
    double weight = 1 / Math.sqrt((double) kept * measurements.size());
    return IntStream.range(0, kept)
        .mapToDouble(i -> weight * errors[(int) ((long) i * errors.length / kept)])
        .toArray();
  }

  /** The rms error behind some {@link #residuals}; infinite for a cell that was refused. */
  static double rms(double[] residuals) {
    if (residuals == null) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (double residual : residuals) {
      sum += residual * residual;
    }
    return Math.sqrt(sum);
  }
}
