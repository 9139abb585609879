package org.spmesr.model;

import org.spmesr.model.numerics.Elementary;

/**
 * The equations of one cell model, as the {@link Stepper} sees them, and the parts that all models
 * are made of.
 *
 * <p>An internal step goes: {@link #begin}; {@link #trial} any number of times, each from the
 * committed state; {@link #finish}; then {@link #accept} or {@link #discard}. The voltage, the
 * resistance and the margins are those at the end of the last trial, or of the committed state if
 * none is open. Currents are in A for the cell.
 */
abstract class Electrochemistry {
  /** The pores' narrowing reaches the electrolyte once it amounts to this times the tolerance. */
  private static final double DRIFT_ALLOWANCE = 0.3;

  /** The square of a surface's change in one step, over the tolerance. */
  private static final double TRAVEL_ALLOWANCE = 25;

  /** A change of the current by more than this fraction is a jump. */
  static final double JUMP = 0.01;

  final Mesh mesh;
  final Electrode negative;
  final Electrode positive;
  final Electrolyte electrolyte;
  final Films films;

  /** m2. */
  final double area;

  /** Ohm. */
  final double contactResistance;

  /** Ohm m. */
  final double seiResistivity;

  final double tolerance;

  /**
   * The square root of the tolerance over its default, to which steps and windows are proportional.
   */
  final double lengthScale;

  /** The lithium in a full negative particle, in mol for each m2 of its surface. */
  final double particleStock;

  /** The lithium that the particle at each point can give to the films, in mol/m2. */
  final double[] stock;

  /** The side reactions' driving force E at each point of the negative electrode, in V. */
  final double[] drivingForce;

  private final double referenceTemperature;

  /** Whether the caller's steps are short enough to be worth putting slow states off. */
  boolean briefSteps;

  /** K. */
  double temperature;

  double thermalVoltage;

  /** The six terms of the voltage at the current last given to {@link #voltage}. */
  double equilibriumTerm;

  double reactionTerm;
  double concentrationTerm;
  double electrolyteOhmicTerm;
  double solidOhmicTerm;
  double filmTerm;

  /** Mean over the electrode. */
  double negativeSurface;

  double positiveSurface;

  /**
   * Builds the parts.
   *
   * @param distributed whether there is a particle at each point, or one for each electrode
   */
  Electrochemistry(CellParameters p, boolean distributed) {
    mesh = new Mesh(p);
    RadialMesh radialMesh = RadialMesh.of(Mesh.sizes(p)[3]);
    double[] single = {1};
    negative = new Electrode(p, true, distributed ? mesh.negativeWeights : single, radialMesh);
    positive = new Electrode(p, false, distributed ? mesh.positiveWeights : single, radialMesh);
    electrolyte = new Electrolyte(p, mesh);
    films = new Films(p, mesh, negative.surfaceDensity);
    area = p.get(Parameter.ELECTRODE_AREA);
    contactResistance = p.get(Parameter.CONTACT_RESISTANCE);
    seiResistivity = 1 / p.get(Parameter.SEI_CONDUCTIVITY);
    tolerance = p.get(Parameter.TOLERANCE);
    lengthScale = Math.sqrt(tolerance / Parameter.TOLERANCE.defaultValue());
    referenceTemperature = p.get(Parameter.REFERENCE_TEMPERATURE);
    particleStock = negative.sites / negative.surfaceRatio;
    stock = new double[mesh.negative + 1];
    drivingForce = new double[mesh.negative + 1];
  }

  static Electrochemistry of(CellParameters p) {
    return p.get(Parameter.MODEL_TYPE) == 0 ? new Spme(p) : new Dfn(p);
  }

  final void setTemperature(double kelvin) {
    if (kelvin != temperature) {
      adoptTemperature(kelvin);
      ratesChanged();
    }
  }

  /** Sets the parts' temperature, for a caller that then calls {@link #restart}. */
  final void adoptTemperature(double kelvin) {
    temperature = kelvin;
    thermalVoltage = Physics.thermalVoltage(kelvin);
    double warmth = Physics.warmth(kelvin, referenceTemperature);
    negative.setTemperature(kelvin - referenceTemperature, warmth);
    positive.setTemperature(kelvin - referenceTemperature, warmth);
    electrolyte.setTemperature(thermalVoltage, warmth);
    films.setTemperature(thermalVoltage, warmth);
  }

  final void tune(Parameter parameter, double value) {
    for (Film film : films.all) {
      film.reaction.tune(parameter, value);
    }
    forgetSideRates();
  }

  final double sumOfTerms() {
    return equilibriumTerm
        + reactionTerm
        + concentrationTerm
        + electrolyteOhmicTerm
        + solidOhmicTerm
        + filmTerm;
  }

  /** The lithium that a negative particle can give before it is empty, in mol/m2. */
  final double stockOf(Particle particle) {
    double least = Elementary.min(particle.surface(), particle.mean());
    return Elementary.max(least - Physics.SURFACE_MARGIN, 0) * particleStock;
  }

  /** Passes the pores' narrowing on to the electrolyte if it has come to matter, and says so. */
  final boolean narrowPores() {
    if (films.porosityDrift <= DRIFT_ALLOWANCE * tolerance) {
      return false;
    }
    films.porosityDrift = 0;
    films.update();
    electrolyte.setPorosity(films.porosity);
    return true;
  }

  /**
   * Tries the films' growth over a step, and returns its error over the tolerance.
   *
   * @param damped as for {@link Films#grow}
   * @param foreseen the stoichiometry that the trial let flow out of the particles for the films
   */
  final double growFilms(double h, boolean damped, double foreseen) {
    if (films.growing.length == 0) {
      films.trialPorosity = films.leastPorosity;
      return 0;
    }
    double error = films.grow(h, damped, stock);
    double unforeseen = Math.abs(films.meanUptake / particleStock - foreseen);
    return Elementary.max(error, 3 * unforeseen / tolerance);
  }

  /**
   * Counts how far the surfaces moved as an error. The particles are exact over any distance, but a
   * step must not stride over a feature of the open-circuit curves that limits and films depend on.
   */
  final double travelError(double negativeTravel, double positiveTravel) {
    double travel = Elementary.max(Math.abs(negativeTravel), Math.abs(positiveTravel));
    return travel * travel / (TRAVEL_ALLOWANCE * tolerance);
  }

  /** The negative particles' mean stoichiometry, less what the films have yet to take from them. */
  final double negativeStoichiometry() {
    return negative.meanStoichiometry() - deferredStoichiometry();
  }

  final double deferredStoichiometry() {
    return films.deferredLithium() / particleStock;
  }

  /** The lithium in the particles, in mol for each m2 of electrode. */
  final double particleLithium() {
    return negative.sites * negativeStoichiometry() + positive.sites * positive.meanStoichiometry();
  }

  /** How far the surfaces are from the bound that a current in that direction pushes them to. */
  double surfaceMargin(boolean discharging) {
    double nearest =
        discharging
            ? Elementary.min(negativeSurface, 1 - positiveSurface)
            : Elementary.min(1 - negativeSurface, positiveSurface);
    return nearest - Physics.SURFACE_MARGIN;
  }

  final void transfer(Memory memory) {
    double kelvin = memory.carry(temperature);
    if (memory.isLoading()) {
      adoptTemperature(
          Elementary.clamp(
              kelvin, Parameter.FIXED_TEMPERATURE.min(), Parameter.FIXED_TEMPERATURE.max()));
    }
    negative.transfer(memory);
    positive.transfer(memory);
    electrolyte.transfer(memory);
    films.transfer(memory);
    equilibriumTerm = memory.carry(equilibriumTerm);
    reactionTerm = memory.carry(reactionTerm);
    concentrationTerm = memory.carry(concentrationTerm);
    electrolyteOhmicTerm = memory.carry(electrolyteOhmicTerm);
    solidOhmicTerm = memory.carry(solidOhmicTerm);
    filmTerm = memory.carry(filmTerm);
    negativeSurface = memory.carry(negativeSurface);
    positiveSurface = memory.carry(positiveSurface);
    transferSolver(memory);
  }

  /** Derives everything afresh from the parts, whose state has been set from outside. */
  abstract void restart();

  /** The temperature has changed. */
  abstract void ratesChanged();

  /** The side reactions' last rates no longer hold. */
  abstract void forgetSideRates();

  /** The terminal voltage at a current, with the concentrations as they are. Sets the six terms. */
  abstract double voltage(double current);

  /** -dV/dI in Ohm, at the current last given to {@link #voltage}. Changes no result. */
  abstract double resistance();

  /** Whether some point is at a bound of its own, so that only a fully implicit step won't ring. */
  boolean isStrained() {
    return false;
  }

  /**
   * Stands for {@link #begin}, {@link #trial} and {@link #finish} in a step at a constant current
   * that is so short that it has no error, and moves only the surfaces.
   *
   * @return false, with nothing changed, if the step is not that short
   */
  boolean glide(double h, double current) {
    return false;
  }

  /** Starts an internal step at this current. */
  abstract void begin(double current);

  /**
   * Tries a step, and evaluates the voltage at its end.
   *
   * @param endCurrent the current changes linearly to this
   * @param meanShare the share of that change that counts in the step's mean current: 1/2 for a
   *     ramp from the start, up to 1 for a jump there
   * @return false if the equations could not be solved
   */
  abstract boolean trial(double h, double endCurrent, double meanShare);

  /** Adds the films to the last trial, and returns its error over the tolerance. */
  abstract double finish();

  abstract void accept();

  /** Goes back to the committed state. */
  abstract void discard();

  /** As {@link #surfaceMargin}, for the electrolyte, as a fraction of its initial concentration. */
  abstract double saltMargin(boolean discharging);

  /** mol/m3: the least concentration, as of the last full update. */
  abstract double leastConcentration();

  /** Writes the concentration at each point at this instant. */
  abstract void presentConcentration(double[] result);

  /** Brings {@link #drivingForce} up to date with the last {@link #voltage}. Changes no result. */
  abstract void updateDrivingForce();

  abstract void transferSolver(Memory memory);
}
