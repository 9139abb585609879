package org.spmesr.cli.fit;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spmesr.cli.report.Trace;

/**
 * A measurement beside what a cell gives for it. The arrays have one length, and must not be
 * changed.
 *
 * @param complete false if the run ended early, and the rest of the model's values are a penalty
 * @param course the model's curve for a plot, which may have more points than the data
 * @param warnings what the user should know if this cell is the result
 */
record Comparison(
    double[] x,
    double[] measured,
    double[] model,
    boolean complete,
    Supplier<Trace> course,
    List<String> warnings) {

  /** Model minus measurement. */
  double[] errors() {
    return IntStream.range(0, x.length).mapToDouble(i -> model[i] - measured[i]).toArray();
  }

  double rms() {
    double sum = 0;
    for (double error : errors()) {
      sum += error * error;
    }
    return Math.sqrt(sum / x.length);
  }

  double largestError() {
    double largest = 0;
    for (double error : errors()) {
      largest = Math.max(largest, Math.abs(error));
    }
    return largest;
  }
}
