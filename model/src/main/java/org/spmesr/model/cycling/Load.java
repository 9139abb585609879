package org.spmesr.model.cycling;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import org.spmesr.model.Cell;
import org.spmesr.model.Control;
import org.spmesr.model.Parameter;

/**
 * A demand on one cell that changes with time, such as a drive cycle. Each sample holds until the
 * next one's time, so the last only marks the end. Immutable.
 */
public final class Load {
  /**
   * One instant.
   *
   * @param time s, never less than that of the sample before
   * @param demand A or W, positive on discharge, or V
   * @param temperature K; NaN for the cell's own
   */
  public record Sample(double time, double demand, double temperature) {}

  /** One pass through the samples. */
  @FunctionalInterface
  public interface Cursor {
    /** The next sample; null after the last. */
    Sample next();
  }

  private final Control control;
  private final Supplier<Cursor> passes;
  private final double duration;
  private final double integral;

  /**
   * A load of any length, which is read again each time that it is followed.
   *
   * @param passes gives a new cursor over the same samples, from any thread
   * @throws IllegalArgumentException naming the first sample that is wrong
   */
  public Load(Control control, Supplier<Cursor> passes) {
    this.control = Objects.requireNonNull(control, "control");
    this.passes = passes;
    Cursor cursor = passes.get();
    Sample first = cursor.next();
    Sample last = first;
    double sum = 0;
    long count = 0;
    for (Sample sample = first; sample != null; sample = cursor.next()) {
      check(sample, last, ++count);
      sum += last.demand() * (sample.time() - last.time());
      last = sample;
    }
    integral = sum;
    duration = first == null ? 0 : last.time() - first.time();
    if (!(duration > 0 && duration <= Cell.MAX_DURATION)) {
      throw new IllegalArgumentException(
          "a load must last more than 0 and at most " + Quantities.show(Cell.MAX_DURATION));
    }
  }

  /**
   * A load held in memory, at the cell's own temperature.
   *
   * @throws IllegalArgumentException naming the first sample that is wrong
   */
  public static Load of(Control control, double[] times, double[] demands) {
    if (demands.length != times.length) {
      throw new IllegalArgumentException("a load needs one demand for each time");
    }
    Sample[] samples = new Sample[times.length];
    Arrays.setAll(samples, i -> new Sample(times[i], demands[i], Double.NaN));
    return new Load(
        control,
        () -> {
          Iterator<Sample> rest = Arrays.asList(samples).iterator();
          return () -> rest.hasNext() ? rest.next() : null;
        });
  }

  private static void check(Sample sample, Sample before, long number) {
    double kelvin = sample.temperature();
    String fault = null;
    if (!Double.isFinite(sample.time()) || !Double.isFinite(sample.demand())) {
      fault = "is not finite";
    } else if (sample.time() < before.time()) {
      fault = "goes back in time";
    } else if (!Double.isNaN(kelvin) && !Parameter.FIXED_TEMPERATURE.accepts(kelvin)) {
      fault = "has a temperature out of range, " + kelvin + " K";
    }
    if (fault != null) {
      throw new IllegalArgumentException("sample " + number + " of the load " + fault);
    }
  }

  Control control() {
    return control;
  }

  Cursor samples() {
    return passes.get();
  }

  /** s. */
  double duration() {
    return duration;
  }

  /** The demand's integral over time. */
  double integral() {
    return integral;
  }
}
