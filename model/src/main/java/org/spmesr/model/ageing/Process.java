package org.spmesr.model.ageing;

import java.util.Arrays;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.numerics.Simpson;
import org.spmesr.model.physics.LocalConditions;
import org.spmesr.model.physics.Mechanism;
import org.spmesr.model.state.Memory;
import org.spmesr.model.state.SlowVariable;

/** The integration of one slow variable under the mechanisms that change it. */
class Process {
  /** The relative error in one step, over the tolerance. The estimate is a gloomy one. */
  static final double QUADRATURE_ALLOWANCE = 50;

  /** Empirical: about this share of the correction for the bend remains as an error. */
  private static final double UNCORRECTED_SHARE = 0.5;

  /** s: how long a high rate makes the errors of lower ones unimportant. */
  private static final double PEAK_MEMORY = 3600;

  /** Below this fraction of the recent peak rate, errors count in proportion to the rate. */
  private static final double UNIMPORTANT_RATE = 0.05;

  /**
   * s: no reaction turns over its material's whole capacity in less. Tafel's law has no such end,
   * but transport to a surface does.
   */
  private static final double QUICKEST_TURNOVER = 360;

  /** Below this share of the greatest rate, saturation is too small to be worth its cost. */
  private static final double SATURATION_ONSET = 0.003;

  /** No step, however it is forced, takes more than this share of a material that is left. */
  private static final double LARGEST_LOSS = 0.1;

  final SlowVariable variable;
  final AgedMaterial material;
  final Mechanism[] mechanisms;
  final LocalConditions conditions;

  /** Whether the voltage of SPMe+SR must feel its current. */
  final boolean movesPotential;

  /** Whether the step being tried takes the end rates for all of its length. */
  boolean damped;

  /** The rates at the start of the step being tried, and their mean. */
  final double[] startRate;

  double meanStartRate;

  /** What that step adds at each point, and the means of all of it and of its positive parts. */
  final double[] change;

  double meanChange;
  double meanGain;

  /** Whether the change is known to be 0 everywhere, so that nothing needs to be done with it. */
  boolean still;

  final double[] predicted;
  final double[] scratch;

  /** How the logarithm of the mean rate changed over that step, and over the one before. */
  double rise;

  double lastRise;

  /** The greatest rate at any point. */
  final double greatestRate;

  private final double negligibleRate;
  private double peakRate;

  Process(AgedMaterial material, Mechanism[] mechanisms) {
    this.material = material;
    this.mechanisms = mechanisms;
    variable = mechanisms[0].variable;
    conditions = material.conditions;
    int points = variable.values.length;
    variable.rate = new double[points];
    startRate = new double[points];
    change = new double[points];
    predicted = new double[points];
    scratch = new double[points];
    boolean moves = false;
    double negligible = 0;
    for (Mechanism mechanism : mechanisms) {
      moves |= mechanism.movesPotential();
      negligible += mechanism.negligibleRate();
    }
    movesPotential = moves;
    negligibleRate = negligible;
    double capacity = material.material.geometry.arealCapacity;
    greatestRate =
        variable.lithium > 0 ? capacity / (variable.lithium * QUICKEST_TURNOVER) : Double.MAX_VALUE;
  }

  /** Sets the variable's estimate to that after a time at its start rates. */
  void predict(double ahead) {
    double[] values = variable.values;
    for (int k = 0; k < values.length; k++) {
      predicted[k] = Elementary.max(values[k] + ahead * startRate[k], 0);
    }
    variable.estimate = predicted;
  }

  /** Sets the rates under the present conditions, at a time that far into the step. */
  void evaluate(double ahead) {
    double[] rate = variable.rate;
    sumRates(rate);
    updateMeanRate();
    if (variable.meanRate > variable.weights[0] * SATURATION_ONSET * greatestRate) {
      for (int k = 0; k < rate.length; k++) {
        rate[k] *= unsaturatedShare(rate[k]);
      }
      updateMeanRate();
    }
  }

  /**
   * The share of a rate that transport lets through. It is smooth, for the sake of Newton's method.
   */
  final double unsaturatedShare(double rate) {
    double ratio = rate / greatestRate;
    return 1 / Math.sqrt(1 + ratio * ratio);
  }

  /** Writes the rates of all its mechanisms together, at the points that the conditions select. */
  @Inlined
  final void sumRates(double[] rate) {
    mechanisms[0].fillRates(conditions, rate);
    if (mechanisms.length > 1) {
      addOtherRates(rate);
    }
  }

  @NotInlined
  private void addOtherRates(double[] rate) {
    for (int m = 1; m < mechanisms.length; m++) {
      mechanisms[m].fillRates(conditions, scratch);
      for (int k = 0; k < rate.length; k++) {
        rate[k] += scratch[k];
      }
    }
  }

  final void updateMeanRate() {
    variable.meanRate = Simpson.mean(variable.weights, variable.rate, 0);
    variable.latestMeanRate = variable.meanRate;
  }

  /**
   * Adds the derivative of the last rates with respect to the potential, times a factor.
   *
   * @param work two arrays with a slot for each point
   */
  void addSlopes(double factor, double[] slope, double[][] work) {
    boolean saturated = variable.meanRate > variable.weights[0] * SATURATION_ONSET * greatestRate;
    for (Mechanism mechanism : mechanisms) {
      double[] own = variable.rate;
      if (mechanisms.length > 1 || saturated) {
        own = work[1];
        mechanism.fillRates(conditions, own);
      }
      mechanism.fillSlopes(conditions, own, work[0]);
      for (int k = 0; k < slope.length; k++) {
        // From the rate of all mechanisms together, which is what saturates.
        double ratio = saturated ? variable.rate[k] / greatestRate : 0;
        double share = Math.sqrt(Elementary.max(1 - ratio * ratio, 0));
        slope[k] += factor * share * share * share * work[0][k];
      }
    }
  }

  /** Takes the last rates as those at the start of a step. */
  void begin() {
    System.arraycopy(variable.rate, 0, startRate, 0, startRate.length);
    meanStartRate = variable.meanRate;
  }

  /**
   * Sets the change by the trapezoidal rule, corrected for the bend of the mean rate. That is taken
   * as the exponential of a parabola through its last three values.
   *
   * @param lastLength that of the step before; 0 if the rate has jumped since
   * @return the error, as a multiple of the tolerance's allowance
   */
  double integrate(double h, double lastLength) {
    double size = Math.abs(meanStartRate) + Math.abs(variable.meanRate);
    rise = size > 0 ? 2 * (variable.meanRate - meanStartRate) / size : 0;
    if (size == 0) {
      holdStill();
      return 0;
    }
    still = false;
    double square = rise * rise;
    double bend =
        lastLength > 0 ? 2 * h * (rise - lastRise * h / lastLength) / (h + lastLength) : 0;
    double correction = (square + (variable.meanRate < 0 ? -bend : bend)) / 12;
    double weight =
        meanStartRate * variable.meanRate > 0
            ? h / 2 * Elementary.clamp(1 - correction, 0.5, 1.5)
            : h / 2;
    double early = damped ? 0 : weight;
    double late = damped ? h : weight;
    double[] rate = variable.rate;
    for (int k = 0; k < change.length; k++) {
      change[k] = early * startRate[k] + late * rate[k];
    }
    meanChange = early * meanStartRate + late * variable.meanRate;
    keepInRange();
    // After a jump the rate goes with the square root of time, which nothing here corrects for.
    double error =
        lastLength > 0
            ? (Math.abs(bend) + square * square / 4) * (UNCORRECTED_SHARE / 12)
            : Math.abs(rise) / 6;
    double moved = Math.abs(meanChange);
    return error
        * moved
        / (moved + h * (UNIMPORTANT_RATE * peakRate + negligibleRate) + Double.MIN_NORMAL)
        / QUADRATURE_ALLOWANCE;
  }

  /** Sets the change as the last rates would make it in that time. */
  void integrateBrief(double h) {
    if (variable.meanRate == 0) {
      holdStill();
      return;
    }
    still = false;
    double[] rate = variable.rate;
    for (int k = 0; k < change.length; k++) {
      change[k] = h * rate[k];
    }
    meanChange = h * variable.meanRate;
    keepInRange();
  }

  /** Makes the change 0. */
  final void holdStill() {
    if (!still) {
      Arrays.fill(change, 0);
      meanChange = 0;
      meanGain = 0;
      still = true;
    }
  }

  /** Makes the change that which short steps have deferred. */
  final void placeDeferred() {
    if (variable.deferred == 0) {
      holdStill();
      return;
    }
    still = false;
    boolean asRates = variable.meanRate > 0;
    double time = asRates ? variable.deferred / variable.meanRate : 0;
    double evenly = asRates ? 0 : variable.deferred;
    double[] rate = variable.rate;
    for (int k = 0; k < change.length; k++) {
      change[k] = evenly + time * rate[k];
    }
    meanChange = variable.deferred;
    variable.deferred = 0;
    keepInRange();
  }

  /** Nothing falls below its fresh value, or rises above its greatest. */
  final void keepInRange() {
    meanGain = meanChange;
    double[] values = variable.values;
    // No point is further from 0 than the mean over the least weight.
    if (Elementary.least(change, 0, change.length) >= 0
        && variable.mean + meanChange < variable.weights[0] * variable.max * LARGEST_LOSS) {
      return;
    }
    for (int k = 0; k < change.length; k++) {
      double room = variable.max - values[k];
      room =
          variable == material.lost ? Elementary.min(room, LARGEST_LOSS * (1 - values[k])) : room;
      change[k] = Elementary.clamp(change[k], variable.fresh - values[k], room);
    }
    updateMeanChange();
  }

  final void updateMeanChange() {
    meanChange = 0;
    meanGain = 0;
    for (int k = 0; k < change.length; k++) {
      meanChange += variable.weights[k] * change[k];
      meanGain += variable.weights[k] * Elementary.max(change[k], 0);
    }
  }

  /** Adds the change, which took a time h, to the variable. */
  final void commit(double h) {
    double[] values = variable.values;
    for (int k = 0; !still && k < values.length; k++) {
      values[k] += change[k];
    }
    variable.mean += meanChange;
    if (meanGain != meanChange || variable.mean > variable.weights[0] * variable.max) {
      // Rounding must not take a value out of its range, nor leave a trace of one that has gone.
      for (int k = 0; k < values.length; k++) {
        values[k] = Elementary.clamp(values[k], variable.fresh, variable.max);
      }
      variable.updateMean();
    }
    variable.estimate = values;
    lastRise = rise;
    peakRate = Elementary.max(Math.abs(meanChange) / h, peakRate * PEAK_MEMORY / (PEAK_MEMORY + h));
  }

  void transfer(Memory memory) {
    rise = memory.carry(rise);
    lastRise = memory.carry(lastRise);
    peakRate = memory.carry(peakRate);
  }
}
