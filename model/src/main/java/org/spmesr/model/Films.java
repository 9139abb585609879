package org.spmesr.model;

import java.util.Arrays;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Simpson;

/**
 * The films on the negative particles, and the pores that they fill. They grow by Heun's method,
 * and never beyond closed pores or the lithium that a particle can give.
 */
final class Films {
  /**
   * V. The side reactions don't feed back on the overpotential, so at absurd currents Tafel's law
   * would close the pores within microseconds. It sees no driving force below this.
   */
  private static final double LOWEST_POTENTIAL = -0.5;

  /** V. Keeps the exponential within the range of a double. */
  private static final double HIGHEST_POTENTIAL = 3;

  /** Pores count as closed this close to {@link Physics#CLOSED_POROSITY}. */
  static final double CLOSING_BAND = 1e-8;

  /** s: how long a high rate makes the errors of lower ones unimportant. */
  private static final double PEAK_MEMORY = 3600;

  final Film sei;
  final Film plating;
  final Film[] all;

  /** The films that grow. */
  final Film[] growing;

  final double[] porosity;

  /** Lithium that all reactions consume in the step being tried, in mol/m2 at each point. */
  final double[] uptake;

  /** The rate of all reactions at the start of that step, in mol/(m2 s) at each point. */
  final double[] startRate;

  /** The least porosity after that step, had nothing capped the growth. */
  double trialPorosity;

  double leastPorosity;

  /** The largest relative change in porosity since this was last set to 0. */
  double porosityDrift;

  private final double[] weights;
  private final double[] drive;
  private final double freshPorosity;
  private final double surfaceDensity;
  private final double tolerance;
  private double largestNarrowing;
  private double meanStartRate;
  private double meanEndRate;
  private double meanUptake;
  private double peakRate;

  Films(CellParameters p, Mesh mesh, double surfaceDensity) {
    this.surfaceDensity = surfaceDensity;
    weights = mesh.negativeWeights;
    tolerance = p.get(Parameter.TOLERANCE);
    freshPorosity = p.get(Parameter.NEGATIVE_POROSITY);
    sei = new Film(new SeiGrowth(p), p.get(Parameter.SEI_ENABLED) != 0, weights);
    plating = new Film(new LithiumPlating(p), p.get(Parameter.PLATING_ENABLED) != 0, weights);
    all = new Film[] {sei, plating};
    Film[] found = new Film[all.length];
    int count = 0;
    for (Film film : all) {
      if (film.grows) {
        found[count++] = film;
      }
    }
    growing = Arrays.copyOf(found, count);
    porosity = new double[weights.length];
    uptake = new double[weights.length];
    startRate = new double[weights.length];
    drive = new double[weights.length];
  }

  void setTemperature(double thermalVoltage, double warmth) {
    for (Film film : growing) {
      film.reaction.setTemperature(thermalVoltage, warmth);
    }
  }

  /** The thickness in m that fills the pores of the fresh electrode. */
  double room() {
    return (freshPorosity - Physics.CLOSED_POROSITY) / surfaceDensity;
  }

  boolean anyClosed() {
    return isClosed(leastPorosity);
  }

  private static boolean isClosed(double localPorosity) {
    return localPorosity <= Physics.CLOSED_POROSITY + CLOSING_BAND;
  }

  /** exp(-alpha E / vT) for a reaction. */
  static double drive(double exponentPerVolt, double potential) {
    return Elementary.moderateExp(
        exponentPerVolt * Elementary.clamp(potential, LOWEST_POTENTIAL, HIGHEST_POTENTIAL));
  }

  /**
   * Sets each film's rates.
   *
   * @param potential the driving force E at each point
   * @param salt the electrolyte's concentration at each point
   * @param ahead s: the films are taken to have grown at their start rates for this long
   */
  void evaluate(double[] potential, double[] salt, double ahead) {
    double shared = 1;
    for (Film film : growing) {
      SideReaction reaction = film.reaction;
      if (reaction.exponentPerVolt != shared) {
        shared = reaction.exponentPerVolt;
        for (int k = 0; k < drive.length; k++) {
          drive[k] = drive(shared, potential[k]);
        }
      }
      double lead = ahead * reaction.volumePerLithium;
      for (int k = 0; k < drive.length; k++) {
        film.rate[k] =
            reaction.rate(drive[k], salt[k], film.thickness[k] + lead * film.startRate[k]);
      }
    }
    if (anyClosed()) {
      stopWhereClosed();
    }
  }

  /** The last rate of all reactions together at a point, in mol/(m2 s). */
  double rateAt(int point) {
    double sum = 0;
    for (Film film : growing) {
      sum += film.rate[point];
    }
    return sum;
  }

  /** Its derivative with respect to the driving force, had Tafel's law alone set the rates. */
  double rateSlopeAt(int point, double potential) {
    double sum = 0;
    for (Film film : growing) {
      sum += film.reaction.exponentPerVolt * film.rate[point];
    }
    return potential > LOWEST_POTENTIAL ? sum : 0;
  }

  private void stopWhereClosed() {
    for (Film film : growing) {
      for (int k = 0; k < porosity.length; k++) {
        film.rate[k] = isClosed(porosity[k]) ? 0 : film.rate[k];
      }
    }
  }

  /** Takes the last rates as those at the start of a step. */
  void begin() {
    Arrays.fill(startRate, 0);
    for (Film film : growing) {
      for (int k = 0; k < startRate.length; k++) {
        film.startRate[k] = film.rate[k];
        startRate[k] += film.rate[k];
      }
    }
    meanStartRate = Simpson.mean(weights, startRate, 0);
  }

  double meanStartRate() {
    return meanStartRate;
  }

  double meanUptake() {
    return meanUptake;
  }

  /**
   * Tries a step of length h, with the last rates as those at its end.
   *
   * @param endShare the weight of the end rates: 1/2, or 1 where the step must be damped
   * @param stock the lithium that the particle at each point can give, in mol/m2
   * @return the step's error over the tolerance
   */
  double grow(double h, double endShare, double[] stock) {
    double total = 0;
    for (Film film : growing) {
      for (int k = 0; k < uptake.length; k++) {
        film.uptake[k] = h * (film.startRate[k] + endShare * (film.rate[k] - film.startRate[k]));
        total += weights[k] * film.rate[k];
      }
    }
    meanEndRate = total;
    cap(stock);
    double mean = meanUptake / h;
    if (!(mean > 0)) {
      return 0;
    }
    // The trapezoid's relative error on an exponential is a twelfth of its exponent squared.
    double exponent = 2 * (meanEndRate - meanStartRate) / (meanEndRate + meanStartRate);
    double quadrature =
        exponent * exponent / 12 * mean / (mean + 0.05 * peakRate) / (10 * tolerance);
    // The electrolyte sees narrower pores one step late.
    double lag = largestNarrowing * largestNarrowing / (0.04 * tolerance);
    return Elementary.max(quadrature, lag);
  }

  /** Spreads what is deferred as the last rates are spread, and leaves it for {@link #commit}. */
  void placeDeferred(double[] stock) {
    for (Film film : growing) {
      double time = film.deferredPerRate();
      for (int k = 0; k < uptake.length; k++) {
        film.uptake[k] = time * film.rate[k];
      }
      film.deferred = 0;
    }
    meanEndRate = 0;
    cap(stock);
  }

  /**
   * Sums the films' uptake, and scales it back where it would overfill a pore or empty a particle.
   */
  private void cap(double[] stock) {
    double[] narrowing = drive;
    Arrays.fill(uptake, 0);
    Arrays.fill(narrowing, 0);
    for (Film film : growing) {
      double volume = surfaceDensity * film.reaction.volumePerLithium;
      for (int k = 0; k < uptake.length; k++) {
        uptake[k] += film.uptake[k];
        narrowing[k] += volume * film.uptake[k];
      }
    }
    double least = 1;
    double largest = 0;
    for (int k = 0; k < uptake.length; k++) {
      if (uptake[k] > stock[k]) {
        scaleBack(k, stock[k] / uptake[k]);
      }
      double left = porosity[k] - narrowing[k];
      least = Elementary.min(least, left);
      if (left < Physics.CLOSED_POROSITY && narrowing[k] > 0) {
        scaleBack(k, Elementary.max(porosity[k] - Physics.CLOSED_POROSITY, 0) / narrowing[k]);
      }
      largest = Elementary.max(largest, narrowing[k]);
    }
    trialPorosity = least;
    meanUptake = Simpson.mean(weights, uptake, 0);
    largestNarrowing = largest / freshPorosity;
  }

  private void scaleBack(int point, double factor) {
    uptake[point] *= factor;
    drive[point] *= factor;
    for (Film film : growing) {
      film.uptake[point] *= factor;
    }
  }

  /** Adds the uptake, over a time h, to the films. */
  void commit(double h) {
    for (Film film : growing) {
      for (int k = 0; k < uptake.length; k++) {
        film.thickness[k] += film.reaction.volumePerLithium * film.uptake[k];
      }
    }
    update();
    porosityDrift += largestNarrowing * freshPorosity / leastPorosity;
    peakRate = Elementary.max(meanEndRate, peakRate * PEAK_MEMORY / (PEAK_MEMORY + h));
  }

  /** Brings the porosity and the means in line with the thicknesses. */
  void update() {
    Arrays.fill(porosity, freshPorosity);
    for (Film film : all) {
      film.updateMean();
      for (int k = 0; k < porosity.length; k++) {
        porosity[k] -= surfaceDensity * (film.thickness[k] - film.freshThickness);
      }
    }
    leastPorosity = Elementary.least(porosity, 0, porosity.length);
    if (anyClosed()) {
      stopWhereClosed();
    }
  }

  /** Writes the porosity at each point, with what is deferred. */
  void presentPorosity(double[] result) {
    System.arraycopy(porosity, 0, result, 0, porosity.length);
    for (Film film : growing) {
      double scale = surfaceDensity * film.reaction.volumePerLithium * film.deferredPerRate();
      for (int k = 0; k < porosity.length; k++) {
        result[k] = Elementary.max(result[k] - scale * film.rate[k], Physics.CLOSED_POROSITY);
      }
    }
  }

  /** Lithium that short steps have consumed and the particles still hold, in mol/m2. */
  double deferredLithium() {
    double sum = 0;
    for (Film film : growing) {
      sum += film.deferred;
    }
    return sum;
  }

  /** The lithium in all films beyond the fresh ones, in mol for each m2 of particle surface. */
  double lithium() {
    double sum = 0;
    for (Film film : all) {
      sum += film.lithium();
    }
    return sum;
  }

  void transfer(Memory memory) {
    for (Film film : all) {
      film.transfer(memory);
    }
    porosityDrift = memory.carry(porosityDrift);
    peakRate = memory.carry(peakRate);
    if (memory.isLoading()) {
      update();
    }
  }
}
