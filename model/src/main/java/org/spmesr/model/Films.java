package org.spmesr.model;

import java.util.Arrays;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Simpson;

/**
 * The films on the negative particles, and the pores that they fill. They never grow beyond closed
 * pores or the lithium that a particle can give.
 */
final class Films {
  /**
   * V. The side reactions don't feed back on the overpotential, so at absurd currents Tafel's law
   * would close the pores within microseconds. It sees no driving force below this.
   */
  private static final double LOWEST_POTENTIAL = -0.5;

  /** V. Keeps the exponential within the range of a double. */
  private static final double HIGHEST_POTENTIAL = 3;

  /** The range of {@link Elementary#smallExp}. */
  private static final double LARGEST_EXPONENT = 32;

  /** Pores count as closed this close to {@link Physics#CLOSED_POROSITY}. */
  static final double CLOSING_BAND = 1e-8;

  /** s: how long a high rate makes the errors of lower ones unimportant. */
  private static final double PEAK_MEMORY = 3600;

  /** The films' relative error in one step, over the tolerance. The estimate is a gloomy one. */
  private static final double QUADRATURE_ALLOWANCE = 50;

  /** Below this fraction of the recent peak rate, errors count in proportion to the rate. */
  private static final double UNIMPORTANT_RATE = 0.05;

  /** The square of the porosity's relative change in one step, over the tolerance. */
  private static final double NARROWING_ALLOWANCE = 0.04;

  final Film sei;
  final Film plating;
  final Film[] all;

  /** The films that grow. */
  final Film[] growing;

  /** As of the last {@link #update}, which is made when the pores have narrowed noticeably. */
  final double[] porosity;

  /** The least porosity after the step being tried, had nothing capped the growth. */
  double trialPorosity;

  double leastPorosity;

  /** The mean of {@link #uptakeAt}. */
  double meanUptake;

  /** The mean loss of porosity, over the least porosity, since this was last set to 0. */
  double porosityDrift;

  private final double[] weights;
  private final double[] drive;
  private final double freshPorosity;
  private final double surfaceDensity;
  private final double tolerance;
  private double meanNarrowing;
  private boolean nearClosing;
  private double peakRate;
  private double lastLength;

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

  static boolean isClosed(double localPorosity) {
    return localPorosity <= Physics.CLOSED_POROSITY + CLOSING_BAND;
  }

  /** exp(-alpha E / vT) for a reaction. */
  static double drive(double exponentPerVolt, double potential) {
    return Elementary.roughExp(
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
        setDrive(shared, potential);
      }
      double lead = ahead * reaction.volumePerLithium;
      for (int k = 0; k < drive.length; k++) {
        film.rate[k] =
            reaction.rate(drive[k], salt[k], film.thickness[k] + lead * film.startRate[k]);
      }
    }
    stopWhereClosed();
  }

  /** One exact exponential at the lowest potential, and cheap ones of each point's rise over it. */
  private void setDrive(double exponentPerVolt, double[] potential) {
    double lowest =
        Elementary.clamp(
            Elementary.least(potential, 0, potential.length), LOWEST_POTENTIAL, HIGHEST_POTENTIAL);
    double scale = drive(exponentPerVolt, lowest);
    double least =
        Elementary.max(exponentPerVolt * (HIGHEST_POTENTIAL - lowest), -LARGEST_EXPONENT);
    for (int k = 0; k < drive.length; k++) {
      drive[k] =
          scale
              * Elementary.smallExp(
                  Elementary.clamp(exponentPerVolt * (potential[k] - lowest), least, 0));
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

  /** Its derivative with respect to the driving force. */
  double rateSlopeAt(int point, double potential) {
    double sum = 0;
    for (Film film : growing) {
      sum +=
          film.reaction.exponentPerVolt
              * film.rate[point]
              * film.reaction.kineticShare(film.rate[point], film.thickness[point]);
    }
    return potential > LOWEST_POTENTIAL ? sum : 0;
  }

  /** Finishes an evaluation of the rates. */
  private void stopWhereClosed() {
    for (Film film : growing) {
      for (int k = 0; anyClosed() && k < porosity.length; k++) {
        film.rate[k] = isClosed(porosity[k]) ? 0 : film.rate[k];
      }
      film.updateMeanRate();
    }
  }

  /**
   * Takes the last rates as those at the start of a step, which may be those that ended the last.
   */
  void begin(boolean continued) {
    lastLength = continued ? lastLength : 0;
    for (Film film : growing) {
      film.begin();
    }
  }

  /** The rate of all reactions at the start of the step, in mol/(m2 s). */
  double startRateAt(int point) {
    double sum = 0;
    for (Film film : growing) {
      sum += film.startRate[point];
    }
    return sum;
  }

  double meanStartRate() {
    double sum = 0;
    for (Film film : growing) {
      sum += film.meanStartRate;
    }
    return sum;
  }

  /** The lithium that all reactions consume in the step being tried, in mol/m2. */
  double uptakeAt(int point) {
    double sum = 0;
    for (Film film : growing) {
      sum += film.uptake[point];
    }
    return sum;
  }

  /**
   * Tries a step of length h, with the last rates as those at its end.
   *
   * @param damped whether to take the end rates for the whole step
   * @param stock the lithium that the particle at each point can give, in mol/m2
   * @return the step's error over the tolerance
   */
  double grow(double h, boolean damped, double[] stock) {
    double error = 0;
    for (Film film : growing) {
      error = Elementary.max(error, film.integrate(h, lastLength));
      if (damped) {
        film.setUptake(0, h);
      }
    }
    cap(stock);
    if (!(meanUptake > 0)) {
      return 0;
    }
    double importance = meanUptake / (meanUptake + UNIMPORTANT_RATE * h * peakRate);
    // At a full surface the rates jump with the least disturbance, which matters little if brief.
    importance *= damped ? h / (h + 1) : 1;
    double quadrature = error * importance / (QUADRATURE_ALLOWANCE * tolerance);
    // The electrolyte sees narrower pores one step late.
    double narrowing = meanNarrowing / freshPorosity;
    return Elementary.max(quadrature, narrowing * narrowing / (NARROWING_ALLOWANCE * tolerance));
  }

  /** Spreads what is deferred as the last rates are spread, and leaves it for {@link #commit}. */
  void placeDeferred(double[] stock) {
    for (Film film : growing) {
      film.setUptake(0, film.deferredPerRate());
      film.deferred = 0;
    }
    cap(stock);
  }

  /** Scales the uptake back where it would overfill a pore or empty a particle. */
  private void cap(double[] stock) {
    sumUptake();
    // No point can take more than the mean over the least weight. That settles most steps.
    double slack =
        weights[0] * (leastPorosity - Physics.CLOSED_POROSITY) - porosityDrift * leastPorosity;
    trialPorosity = leastPorosity;
    nearClosing = 2 * meanNarrowing >= slack;
    if (!nearClosing && meanUptake < weights[0] * Elementary.least(stock, 0, stock.length)) {
      return;
    }
    for (int k = 0; k < porosity.length; k++) {
      double uptake = uptakeAt(k);
      double share = uptake > stock[k] ? stock[k] / uptake : 1;
      double open = porosityAt(k);
      double narrowing = 0;
      for (Film film : growing) {
        narrowing += share * surfaceDensity * film.reaction.volumePerLithium * film.uptake[k];
      }
      trialPorosity = Elementary.min(trialPorosity, open - narrowing);
      if (open - narrowing < Physics.CLOSED_POROSITY && narrowing > 0) {
        share *= Elementary.max(open - Physics.CLOSED_POROSITY, 0) / narrowing;
      }
      for (Film film : growing) {
        film.uptake[k] *= share;
      }
    }
    for (Film film : growing) {
      film.meanUptake = Simpson.mean(weights, film.uptake, 0);
    }
    sumUptake();
  }

  private void sumUptake() {
    meanUptake = 0;
    meanNarrowing = 0;
    for (Film film : growing) {
      meanUptake += film.meanUptake;
      meanNarrowing += surfaceDensity * film.reaction.volumePerLithium * film.meanUptake;
    }
  }

  /** Adds the uptake, over a time h, to the films. */
  void commit(double h) {
    for (Film film : growing) {
      film.commit();
    }
    if (nearClosing) {
      update();
      stopWhereClosed();
    }
    lastLength = h;
    porosityDrift += meanNarrowing / leastPorosity;
    peakRate = Elementary.max(meanUptake / h, peakRate * PEAK_MEMORY / (PEAK_MEMORY + h));
  }

  private double porosityAt(int point) {
    double growth = 0;
    for (Film film : all) {
      growth += film.thickness[point] - film.freshThickness;
    }
    return freshPorosity - surfaceDensity * growth;
  }

  /** Brings the porosity in line with the thicknesses. */
  void update() {
    for (int k = 0; k < porosity.length; k++) {
      porosity[k] = porosityAt(k);
    }
    leastPorosity = Elementary.least(porosity, 0, porosity.length);
  }

  /** Writes the porosity at each point, with what is deferred. */
  void presentPorosity(double[] result) {
    for (int k = 0; k < porosity.length; k++) {
      result[k] = porosityAt(k);
    }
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
    lastLength = memory.carry(lastLength);
    memory.carry(porosity);
    leastPorosity = memory.carry(leastPorosity);
  }
}
