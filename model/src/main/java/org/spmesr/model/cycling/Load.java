package org.spmesr.model.cycling;

import org.spmesr.model.Control;
import org.spmesr.model.Parameter;

/**
 * A demand on one cell that changes with time, such as a drive cycle. Each value holds until the
 * next one's time, so the last time only marks the end. Immutable.
 */
public final class Load {
  private final Control control;
  private final double[] times;
  private final double[] demands;
  private final double[] temperatures;

  /**
   * A load at the temperature of its step.
   *
   * @param times s, never falling
   * @param demands A or W, positive on discharge, or V
   * @throws IllegalArgumentException naming the first sample that is wrong
   */
  public Load(Control control, double[] times, double[] demands) {
    this(control, times, demands, null);
  }

  /** A load that also gives the cell's temperature in K, unless that array is null. */
  public Load(Control control, double[] times, double[] demands, double[] temperatures) {
    this.control = control;
    this.times = times.clone();
    this.demands = demands.clone();
    this.temperatures = temperatures == null ? null : temperatures.clone();
    if (demands.length != times.length
        || temperatures != null && temperatures.length != times.length) {
      throw new IllegalArgumentException("a load needs one value for each time");
    }
    for (int i = 0; i < times.length; i++) {
      check(i);
    }
    if (times.length < 2 || duration() == 0) {
      throw new IllegalArgumentException("a load needs two different times or more");
    }
  }

  private void check(int i) {
    String fault = null;
    if (!Double.isFinite(times[i]) || !Double.isFinite(demands[i])) {
      fault = "is not finite";
    } else if (i > 0 && times[i] < times[i - 1]) {
      fault = "goes back in time";
    } else if (temperatures != null && !Parameter.FIXED_TEMPERATURE.accepts(temperatures[i])) {
      fault = "has a temperature out of range, " + temperatures[i] + " K";
    }
    if (fault != null) {
      throw new IllegalArgumentException("sample " + (i + 1) + " of the load " + fault);
    }
  }

  Control control() {
    return control;
  }

  int intervals() {
    return times.length - 1;
  }

  /** When an interval ends, in s from the load's start. */
  double end(int interval) {
    return times[interval + 1] - times[0];
  }

  double duration() {
    return end(intervals() - 1);
  }

  double demand(int interval) {
    return demands[interval];
  }

  double temperature(int interval, double otherwise) {
    return temperatures == null ? otherwise : temperatures[interval];
  }

  /** The demand's integral over time. */
  double integral() {
    double sum = 0;
    for (int i = 0; i < intervals(); i++) {
      sum += demands[i] * (times[i + 1] - times[i]);
    }
    return sum;
  }
}
