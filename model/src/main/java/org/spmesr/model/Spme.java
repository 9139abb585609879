package org.spmesr.model;

import java.util.Arrays;
import org.spmesr.model.numerics.Diffusion;
import org.spmesr.model.numerics.Elementary;

/**
 * The single particle model with electrolyte and side reactions (Brosa Planella and Widanage,
 * 2023): one particle for each electrode, with the electrolyte and the films resolved across the
 * cell.
 *
 * <p>A full step advances everything. A short one advances only the particles, and leaves the rest
 * to a {@link Deferral}.
 */
final class Spme extends Electrochemistry {
  /** Stands for no current in the fields that say at which one something was evaluated. */
  private static final double NONE = Double.MAX_VALUE;

  /** Near depletion, or where the films grow very unevenly, nothing is deferred. */
  private static final double LEAST_DEFERRED_SALT = 10 * Physics.DEPLETED_FRACTION;

  private static final double LARGEST_UNEVENNESS = 10;

  private final Particle negativeParticle;
  private final Particle positiveParticle;
  private final Diffusion diffusion;
  private final ElectrolyteMeans means;
  private final Deferral deferral;
  private final double densityPerCurrent;

  /** The particles' outflow in 1/s for each A/m2 of the cell. */
  private final double negativeOutflow;

  private final double positiveOutflow;

  /** Ohm m2: both electrodes and the contacts; and the SEI, for each m of its thickness. */
  private final double solidResistance;

  private final double filmResistance;

  /** The solid's potential at each negative point minus its mean, for each A/m2. */
  private final double[] solidOffset;

  /** The negative open-circuit potential and overpotential. */
  private double negativePotential;

  private double negativeOverpotential;

  /** 1 / (a L j0), without the factor sqrt(c) of the exchange current j0. */
  private double negativeKinetics;

  private double positiveKinetics;

  /** What a window has added to the difference of the electrodes' mean ln c. */
  private double logChange;

  /** mol/m3: the mean over the negative electrode, when the window opened. */
  private double meanSalt;

  /** Current densities in A/m2: of the last voltage, and of the films' last rates. */
  private double density = NONE;

  private boolean hasVoltage;
  private double ratesDensity = NONE;

  /** The step being tried. */
  private boolean full;

  private double length;
  private double preparedShare;
  private double startDensity;
  private double densityChange;
  private double meanDensity;
  private double sideOutflow;

  Spme(CellParameters p) {
    super(p, false);
    negativeParticle = negative.particles[0];
    positiveParticle = positive.particles[0];
    densityPerCurrent = 1 / area;
    negativeOutflow = negative.outflowPerCurrent / negative.surfaceRatio;
    positiveOutflow = -positive.outflowPerCurrent / positive.surfaceRatio;
    double negativeSolid = negative.thickness / negative.conductivity;
    solidResistance =
        (negativeSolid + positive.thickness / positive.conductivity) / 3 + contactResistance * area;
    filmResistance = seiResistivity / negative.surfaceRatio;
    solidOffset = new double[mesh.negative + 1];
    double[] source = new double[mesh.points];
    for (int k = 0; k <= mesh.negative; k++) {
      double x = (double) k / mesh.negative;
      solidOffset[k] = negativeSolid * (1.0 / 3 - (2 - x) * x / 2);
      source[k] = electrolyte.saltPerCharge * mesh.negativeWeights[k];
    }
    for (int k = 0; k <= mesh.positive; k++) {
      source[mesh.positiveStart + k] = -electrolyte.saltPerCharge * mesh.positiveWeights[k];
    }
    diffusion =
        new Diffusion(electrolyte.volume, electrolyte.stiffness, electrolyte.diffusivity, source);
    means = new ElectrolyteMeans(mesh, electrolyte);
    deferral = new Deferral(mesh, electrolyte, source, tolerance);
  }

  @Override
  void restart() {
    deferral.close();
    means.update();
    forgetSideRates();
    viewCommitted();
  }

  @Override
  void ratesChanged() {
    forgetSideRates();
    setSurfaces(negativeSurface, positiveSurface);
  }

  @Override
  void forgetSideRates() {
    ratesDensity = NONE;
  }

  private void viewCommitted() {
    logChange = deferral.logChange(0, 0);
    setSurfaces(negativeParticle.surface(), positiveParticle.surface());
  }

  private void setSurfaces(double x, double y) {
    negativeSurface = x;
    positiveSurface = y;
    negativePotential = negative.potential(x);
    equilibriumTerm = positive.potential(y) - negativePotential;
    negativeKinetics = 1 / (negative.surfaceRatio * negative.exchangeCurrent(x));
    positiveKinetics = 1 / (positive.surfaceRatio * positive.exchangeCurrent(y));
    hasVoltage = false;
  }

  @Override
  double voltage(double current) {
    double i = current * densityPerCurrent;
    if (i != density || !hasVoltage) {
      evaluate(i);
    }
    return sumOfTerms();
  }

  private void evaluate(double i) {
    evaluateNegative(i);
    reactionTerm =
        -negativeOverpotential
            - 2 * thermalVoltage * means.positive.meanAsinh(i * positiveKinetics);
    concentrationTerm =
        electrolyte.potentialPerLog * (means.positive.meanLog - means.negative.meanLog + logChange);
    electrolyteOhmicTerm = -i * means.resistance * electrolyte.resistivityScale;
    solidOhmicTerm = -i * solidResistance;
    filmTerm = -i * filmResistance * films.sei.meanThickness;
    hasVoltage = true;
  }

  private void evaluateNegative(double i) {
    density = i;
    hasVoltage = false;
    negativeOverpotential = 2 * thermalVoltage * means.negative.meanAsinh(i * negativeKinetics);
  }

  @Override
  double resistance() {
    double reaction =
        negativeKinetics * means.negative.meanAsinhSlope(density * negativeKinetics)
            + positiveKinetics * means.positive.meanAsinhSlope(density * positiveKinetics);
    return densityPerCurrent
        * (2 * thermalVoltage * reaction
            + means.resistance * electrolyte.resistivityScale
            + solidResistance
            + filmResistance * films.sei.meanThickness);
  }

  @Override
  void updateDrivingForce() {
    means.updateOffsets();
    double film = density * filmResistance;
    double ohmic = density * electrolyte.resistivityScale;
    double perLog = electrolyte.potentialPerLog;
    double base = negativePotential + negativeOverpotential + film * films.sei.meanThickness;
    double[] sei = films.sei.thickness;
    for (int k = 0; k < drivingForce.length; k++) {
      drivingForce[k] =
          base
              + density * solidOffset[k]
              + ohmic * means.resistanceOffset[k]
              - perLog * means.logOffset[k]
              - film * sei[k];
    }
  }

  /** Evaluates the films' rates at the last current, after they have grown for a time. */
  private void evaluateSideRates(double ahead) {
    updateDrivingForce();
    films.evaluate(drivingForce, electrolyte.floored, ahead);
    ratesDensity = density;
  }

  /** A film's rate at the electrode's mean conditions, given exp(-alpha E / vT) there. */
  private double rateAtMean(Film film, double drive) {
    return film.reaction.rate(drive, meanSalt, film.meanThickness);
  }

  private double meanDrive(Film film) {
    return Films.drive(film.reaction.exponentPerVolt, negativePotential + negativeOverpotential);
  }

  @Override
  void begin(double current) {
    startDensity = current * densityPerCurrent;
    full = false;
    length = 0;
  }

  @Override
  boolean trial(double h, double endCurrent, double meanShare) {
    double endDensity = endCurrent * densityPerCurrent;
    densityChange = endDensity - startDensity;
    meanDensity = startDensity + meanShare * densityChange;
    if (!full && !deferral.fits(h, Math.abs(meanDensity))) {
      catchUp(h);
    }
    if (h != length || meanShare != preparedShare) {
      prepareParticles(h, meanShare);
    }
    if (full) {
      diffusion.step(
          electrolyte.committed,
          electrolyte.concentration,
          h,
          electrolyte.diffusivityScale,
          2 * meanDensity - endDensity,
          endDensity);
      means.update();
    } else {
      logChange = deferral.logChange(h, meanDensity);
    }
    setSurfaces(
        negativeParticle.surfaceAfter(negativeOutflow * densityChange),
        positiveParticle.surfaceAfter(positiveOutflow * densityChange));
    evaluate(endDensity);
    return Math.abs(means.negativeLeast + negativeSurface + positiveSurface + reactionTerm)
        < Double.MAX_VALUE;
  }

  private void prepareParticles(double h, double meanShare) {
    length = h;
    preparedShare = meanShare;
    sideOutflow = full ? Elementary.min(films.meanStartRate(), stock[0] / h) / particleStock : 0;
    negative.step.set(h, meanShare);
    positive.step.set(h, meanShare);
    negativeParticle.prepare(negativeOutflow * startDensity + sideOutflow);
    positiveParticle.prepare(positiveOutflow * startDensity);
  }

  /** Brings the slow states up to date, then opens a new window or prepares a full step. */
  private void catchUp(double h) {
    length = 0;
    boolean deferred = deferral.time > 0;
    if (deferred) {
      advanceSlowStates();
    }
    deferral.close();
    negativeParticle.settle();
    if (narrowPores()) {
      means.update();
    }
    viewCommitted();
    Arrays.fill(stock, stockOf(negativeParticle));
    diffusion.begin(electrolyte.committed);
    boolean brief = h <= deferral.longestStep;
    if (films.growing.length > 0 && !(brief && deferred)) {
      updateStartRates(brief);
    }
    if (brief && mayDefer()) {
      deferral.open(diffusion.startInflow());
      means.negative.condense();
      means.positive.condense();
    }
    full = !deferral.fits(h, Math.abs(meanDensity));
    if (full) {
      deferral.close();
      if (films.growing.length > 0 && brief) {
        updateStartRates(false);
      }
      films.begin();
    }
  }

  /** Evaluates the films' rates at the start current, unless the last step ended with them. */
  private void updateStartRates(boolean forWindow) {
    if (forWindow
        || Math.abs(startDensity - ratesDensity) > 10 * tolerance * Math.abs(startDensity)) {
      evaluateNegative(startDensity);
      evaluateSideRates(0);
    }
    if (forWindow) {
      updateUnevenness();
    }
  }

  private void updateUnevenness() {
    meanSalt = means.negative.mean();
    for (Film film : films.growing) {
      double atMean = rateAtMean(film, meanDrive(film));
      film.unevenness = atMean > 0 ? film.meanRate / atMean : 1;
    }
  }

  private boolean mayDefer() {
    for (Film film : films.growing) {
      if (film.unevenness > LARGEST_UNEVENNESS) {
        return false;
      }
    }
    return leastConcentration() > LEAST_DEFERRED_SALT * electrolyte.initialConcentration;
  }

  private void advanceSlowStates() {
    double mean = deferral.charge / deferral.time;
    diffusion.begin(electrolyte.committed);
    diffusion.step(
        electrolyte.committed,
        electrolyte.concentration,
        deferral.time,
        electrolyte.diffusivityScale,
        mean,
        mean);
    electrolyte.commit();
    means.update();
    if (films.growing.length > 0) {
      viewCommitted();
      evaluateNegative(deferral.growthDensity());
      evaluateSideRates(0);
      updateUnevenness();
      Arrays.fill(stock, stockOf(negativeParticle));
      films.placeDeferred(stock);
      commitFilms(deferral.time, 0);
    }
  }

  private void commitFilms(double h, double alreadyOut) {
    films.commit(h);
    negativeParticle.owe(films.meanUptake / particleStock - alreadyOut);
  }

  @Override
  double finish() {
    double particles = (negativeParticle.error() + positiveParticle.error()) / tolerance;
    if (!full) {
      films.trialPorosity = films.leastPorosity;
      return particles;
    }
    double[] correction = diffusion.correction();
    double logError = 0;
    for (int k = 0; k < correction.length; k++) {
      logError += Math.abs(correction[k]) / electrolyte.floored[k];
    }
    double salt = electrolyte.potentialPerLog * logError / correction.length / tolerance;
    if (films.growing.length > 0) {
      evaluateSideRates(length);
    }
    double side = growFilms(length, 0.5, sideOutflow * length);
    return Elementary.max(
        Elementary.max(particles, salt),
        Elementary.max(
            side,
            travelError(
                negativeSurface - negativeParticle.surface(),
                positiveSurface - positiveParticle.surface())));
  }

  @Override
  void accept() {
    negativeParticle.commit(negativeOutflow * densityChange);
    positiveParticle.commit(positiveOutflow * densityChange);
    if (full) {
      electrolyte.commit();
      if (films.growing.length > 0) {
        commitFilms(length, sideOutflow * length);
      }
      return;
    }
    double lithium = 0;
    double exponent = 1;
    double drive = 0;
    for (Film film : films.growing) {
      if (film.reaction.exponentPerVolt != exponent) {
        exponent = film.reaction.exponentPerVolt;
        drive = meanDrive(film);
      }
      double taken = length * film.unevenness * rateAtMean(film, drive);
      film.deferred += taken;
      lithium += taken;
    }
    deferral.add(length, meanDensity, lithium);
  }

  @Override
  void discard() {
    if (full) {
      electrolyte.revert();
      means.update();
      forgetSideRates();
    }
    viewCommitted();
  }

  @Override
  double saltMargin(boolean discharging) {
    double least = discharging ? means.positiveLeast : means.negativeLeast;
    return least * electrolyte.inverseInitialConcentration - Physics.DEPLETED_FRACTION;
  }

  @Override
  double leastConcentration() {
    return Elementary.min(means.negativeLeast, means.positiveLeast);
  }

  @Override
  void presentConcentration(double[] result) {
    deferral.presentConcentration(result);
  }

  @Override
  void transferSolver(Memory memory) {
    deferral.transfer(memory);
    negativePotential = memory.carry(negativePotential);
    negativeOverpotential = memory.carry(negativeOverpotential);
    negativeKinetics = memory.carry(negativeKinetics);
    positiveKinetics = memory.carry(positiveKinetics);
    logChange = memory.carry(logChange);
    density = memory.carry(density);
    hasVoltage = memory.carry(hasVoltage);
    ratesDensity = memory.carry(ratesDensity);
    meanSalt = memory.carry(meanSalt);
    if (memory.isLoading()) {
      means.update();
    }
    means.negative.transfer(memory);
    means.positive.transfer(memory);
  }
}
