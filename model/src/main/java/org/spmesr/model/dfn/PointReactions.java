package org.spmesr.model.dfn;

import org.spmesr.model.ageing.AgedMaterial;
import org.spmesr.model.ageing.SideReactions;
import org.spmesr.model.components.Electrolyte;
import org.spmesr.model.components.Material;
import org.spmesr.model.components.Particle;
import org.spmesr.model.components.ParticleStep;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Simpson;
import org.spmesr.model.physics.ButlerVolmer;
import org.spmesr.model.physics.Constants;
import org.spmesr.model.physics.Temperature;
import org.spmesr.model.state.Memory;

/**
 * The intercalation reaction of one material at each point of its electrode. Currents are in A/m2
 * of electrode, as if all points were like this one, and positive out of the particle.
 */
final class PointReactions {
  /** A rising open-circuit curve could turn a slope over; an inexact one still converges. */
  private static final double LEAST_SLOPE = 0.2;

  private static final double JUST_BEYOND = 1e-9;

  final AgedMaterial aged;
  final Material material;
  final SideReactions sideReactions;
  private final Electrolyte electrolyte;
  private final Temperature temperature;

  /** The index in the cell's mesh of its first point, and how many it has. */
  private final int first;

  final int count;

  /**
   * What passes through the film, and what side reactions take. That follows the steps, but no
   * jump.
   */
  final double[] current;

  final double[] side;

  final double[] surface;
  final double[] openCircuit;
  final double[] overpotential;
  final double[] filmResistance;
  private final double[] hysteresis;
  private final double[] inverseExchange;

  /** phi_s - phi_e, and its derivative with respect to the current at a fixed surface. */
  final double[] potential;

  final double[] resistance;

  /** The currents at which those were evaluated. */
  private final double[] evaluatedCurrent;

  /** The step being tried: the intercalation current at its start, and the side current in that. */
  private final double[] startIntercalation;

  final double[] startSide;

  /** Each surface is this plus its response times the intercalation current. */
  private final double[] surfaceAtZero;

  final double[] surfaceResponse;

  /** The derivatives of the potential at the end of that step. */
  final double[] bySalt;

  final double[] byCurrent;

  /** The correction of each side current: a constant, and its parts from the other two. */
  private final double[] sideChange;

  private final double[] sideByCurrent;
  private final double[] sideBySalt;

  /** See {@link #unforeseen}. */
  private final double[] missed;

  PointReactions(Electrochemistry model, AgedMaterial aged, int first) {
    this.aged = aged;
    this.first = first;
    material = aged.material;
    sideReactions = model.ageing.sideReactionsOf(aged);
    electrolyte = model.electrolyte;
    temperature = model.temperature;
    count = material.particles.length;
    current = aged.conditions.current;
    surface = aged.conditions.surfaceStoichiometry;
    side = new double[count];
    openCircuit = new double[count];
    overpotential = new double[count];
    filmResistance = new double[count];
    hysteresis = new double[count];
    inverseExchange = new double[count];
    potential = new double[count];
    resistance = new double[count];
    evaluatedCurrent = new double[count];
    startIntercalation = new double[count];
    startSide = new double[count];
    surfaceAtZero = new double[count];
    surfaceResponse = new double[count];
    bySalt = new double[count];
    byCurrent = new double[count];
    int sides = sideReactions.exist ? count : 0;
    sideChange = new double[sides];
    sideByCurrent = new double[sides];
    sideBySalt = new double[sides];
    missed = new double[sides];
  }

  void viewCommitted() {
    for (int k = 0; k < count; k++) {
      surface[k] = material.particles[k].surface();
      hysteresis[k] = material.hysteresis[k];
    }
  }

  void updateFilm() {
    for (int k = 0; aged.sei != null && k < count; k++) {
      filmResistance[k] = aged.filmResistance(k);
    }
  }

  /** Prepares the particles for a step from these currents. */
  void prepare(double h, double meanShare, double[] startCurrents) {
    material.step.set(h, meanShare);
    if (sideReactions.exist) {
      sideReactions.writeStartCurrents(startSide);
      for (int k = 0; k < count; k++) {
        startSide[k] = Elementary.min(startSide[k], sideReactions.mostCurrent(k, h));
      }
    }
    for (int k = 0; k < count; k++) {
      Particle particle = material.particles[k];
      startIntercalation[k] = startCurrents[k] + startSide[k];
      particle.prepareOneOfMany(aged.outflowPerCurrent[k] * startIntercalation[k]);
      surfaceResponse[k] = aged.outflowPerCurrent[k] * particle.response();
      surfaceAtZero[k] = particle.surfaceAfter(0) - surfaceResponse[k] * startIntercalation[k];
    }
  }

  /**
   * Prepares the particles for a step at the present currents, and takes the surfaces at its end.
   *
   * @return V: the largest change of an open-circuit potential; huge if a surface is near a bound
   */
  double hold(double h) {
    material.step.set(h, 1);
    for (int k = 0; k < count; k++) {
      Particle particle = material.particles[k];
      particle.prepareOneOfMany(aged.outflowPerCurrent[k] * (current[k] + side[k]));
      surface[k] = particle.surfaceAfter(0);
    }
    for (int k = 0; material.potential.hysteresis != null && k < count; k++) {
      hysteresis[k] = material.hysteresisAfter(k, 0);
    }
    double drift = 0;
    for (int k = 0; k < count; k++) {
      double value = material.potential.value(surface[k], hysteresis[k]);
      drift = Elementary.max(drift, Math.abs(value - openCircuit[k]));
      openCircuit[k] = value;
    }
    double margin =
        Elementary.min(
            material.margin(Elementary.least(surface, 0, count), true),
            material.margin(Elementary.greatest(surface), false));
    updateExchange();
    return margin > Constants.SURFACE_MARGIN ? drift : Double.MAX_VALUE;
  }

  /** After that step's ageing: notes the side currents, and returns the V that they would move. */
  double foreseeSideCurrents() {
    if (sideChange.length == 0) {
      return 0;
    }
    sideReactions.writeUptake(sideChange);
    double perUptake = Constants.FARADAY / material.step.length;
    double lag = 0;
    for (int k = 0; k < count; k++) {
      sideChange[k] = perUptake * sideChange[k] - side[k];
      lag = Elementary.max(lag, Math.abs(sideChange[k]) * resistance[k]);
    }
    return lag;
  }

  /** Commits that step. The next one has the side currents that this one turned out to have. */
  void commitHeld() {
    for (int k = 0; k < count; k++) {
      material.particles[k].commitHeld();
    }
    if (material.potential.hysteresis != null) {
      System.arraycopy(hysteresis, 0, material.hysteresis, 0, count);
    }
    double h = material.step.length;
    for (int k = 0; k < sideChange.length; k++) {
      material.particles[k].addPendingFlux(h * sideChange[k] * aged.outflowPerCurrent[k]);
      side[k] += sideChange[k];
    }
  }

  /** Takes the surfaces at the end of that step, for the present currents. */
  void move() {
    for (int k = 0; k < count; k++) {
      surface[k] = surfaceAtZero[k] + surfaceResponse[k] * (current[k] + side[k]);
    }
    for (int k = 0; material.potential.hysteresis != null && k < count; k++) {
      hysteresis[k] = material.hysteresisAfter(k, outflowChange(k));
    }
  }

  private double outflowChange(int k) {
    return aged.outflowPerCurrent[k] * (current[k] + side[k] - startIntercalation[k]);
  }

  /** Follows a change in the surfaces, the electrolyte or the temperature. */
  void updateState() {
    for (int k = 0; k < count; k++) {
      openCircuit[k] = material.potential.value(surface[k], hysteresis[k]);
    }
    updateExchange();
  }

  private void updateExchange() {
    for (int k = 0; k < count; k++) {
      double exchange = material.kinetics.exchangeCurrent(material.withinBounds(surface[k]));
      inverseExchange[k] = aged.densityPerCurrent[k] / (exchange * electrolyte.root[first + k]);
    }
  }

  /** Follows a change in the currents alone. */
  void updatePotentials() {
    double scale = 2 * temperature.thermalVoltage;
    // The logarithm has a loop of its own, so that the other two can be vectorised.
    for (int k = 0; k < count; k++) {
      double ratio = Elementary.min(Math.abs(current[k] + side[k]) * inverseExchange[k], 1e100);
      overpotential[k] = ButlerVolmer.exponential(ratio);
      resistance[k] = scale / ButlerVolmer.cosh(ratio) * inverseExchange[k] + filmResistance[k];
      evaluatedCurrent[k] = current[k];
    }
    for (int k = 0; k < count; k++) {
      double size = scale * Elementary.roughLog(overpotential[k]);
      overpotential[k] = current[k] + side[k] < 0 ? -size : size;
    }
    for (int k = 0; k < count; k++) {
      overpotential[k] += Material.WALL * (material.withinBounds(surface[k]) - surface[k]);
      potential[k] = openCircuit[k] + overpotential[k] + filmResistance[k] * current[k];
    }
  }

  /** Likewise along the tangents, once after that. */
  void followTangents() {
    for (int k = 0; k < count; k++) {
      double change = current[k] - evaluatedCurrent[k];
      overpotential[k] += (resistance[k] - filmResistance[k]) * change;
      potential[k] += resistance[k] * change;
    }
  }

  /** The derivative of the overpotential with respect to the logarithm of the exchange current. */
  private double exchangeEffect(int k) {
    return (filmResistance[k] - resistance[k]) * (current[k] + side[k]);
  }

  /** The derivative of the potential with respect to the surface stoichiometry. */
  double surfaceEffect(int k) {
    double x = surface[k];
    double kinetic =
        x == material.withinBounds(x)
            ? exchangeEffect(k) * ButlerVolmer.logExchangeSlope(x)
            : -Material.WALL;
    return material.potential.slope(x, hysteresis[k]) + kinetic;
  }

  /** Sets {@link #bySalt} and {@link #byCurrent}. */
  void linearise() {
    for (int k = 0; k < count; k++) {
      bySalt[k] =
          electrolyte.concentration[first + k] > electrolyte.floor
              ? exchangeEffect(k) / (2 * electrolyte.floored[first + k])
              : 0;
      double response = surfaceEffect(k) * surfaceResponse[k];
      if (material.potential.hysteresis != null) {
        response +=
            aged.outflowPerCurrent[k]
                * material.hysteresisResponse(
                    k, outflowChange(k), material.potential.halfGap(surface[k]), hysteresis[k]);
      }
      byCurrent[k] = Elementary.max(resistance[k] + response, LEAST_SLOPE * resistance[k]);
    }
  }

  /**
   * Folds each side current, whose rates have just been evaluated, into the other derivatives. It
   * must be implicit: at a full surface it takes over from intercalation, and feeds back strongly
   * on its own potential.
   */
  void eliminateSideCurrents(double h) {
    double[] slopes = sideReactions.slopes(true);
    sideReactions.writeCurrents(sideChange);
    for (int k = 0; k < count; k++) {
      double wanted = sideChange[k];
      double most = sideReactions.mostCurrent(k, h);
      double slope = wanted < most ? Elementary.min(slopes[k], 0) : 0;
      double beneath = Elementary.max(byCurrent[k] - filmResistance[k], 0);
      double damping = 1 / (1 - slope * beneath);
      sideChange[k] = damping * (Elementary.min(wanted, most) - side[k]);
      sideByCurrent[k] = damping * slope * beneath;
      sideBySalt[k] = damping * slope * bySalt[k];
      potential[k] += beneath * sideChange[k];
      byCurrent[k] += beneath * sideByCurrent[k];
      bySalt[k] += beneath * sideBySalt[k];
    }
  }

  /** The correction of a side current that goes with those of the current and the salt. */
  double sideCorrection(int k, double change, double salt, double relaxation) {
    return sideChange.length == 0
        ? 0
        : relaxation * sideChange[k] + sideByCurrent[k] * change + sideBySalt[k] * salt;
  }

  /**
   * The share of a Newton correction to the intercalation current that may be applied. One that
   * would carry a large current past zero stops there, as the logarithm's tangent says nothing of
   * the other side.
   */
  double safeShare(int k, double change) {
    double old = current[k] + side[k];
    return old * (old + change) < 0 && Math.abs(old) * inverseExchange[k] > 2 ? -old / change : 1;
  }

  /** Likewise within a step, where one that takes a surface across its bound stops there too. */
  double safeShareOfStep(int k, double change) {
    double share = safeShare(k, change);
    double old = surface[k];
    double next = old + surfaceResponse[k] * change;
    double bound = material.withinBounds(material.withinBounds(old) == old ? next : old);
    if ((old - bound) * (next - bound) >= 0 || Math.abs(next - bound) <= JUST_BEYOND) {
      return share;
    }
    return Elementary.min(share, (Math.abs(bound - old) + JUST_BEYOND) / Math.abs(next - old));
  }

  /** Writes the potential beneath the film, which side reactions see. */
  void writePotential() {
    double[] beneath = aged.conditions.potential;
    for (int k = 0; k < beneath.length; k++) {
      beneath[k] = openCircuit[k] + overpotential[k];
    }
    aged.conditions.potentialChanged();
  }

  /** Writes all conditions, with the particles as committed or at the end of the prepared step. */
  void writeConditions(boolean atEnd) {
    writePotential();
    for (int k = 0; k < count; k++) {
      Particle particle = material.particles[k];
      aged.conditions.meanStoichiometry[k] =
          particle.bulk() + (atEnd ? particle.meanChange(outflowChange(k)) : 0);
    }
  }

  /**
   * Notes the stoichiometry that side reactions take at each point beyond what the trial let flow
   * out, and returns its mean.
   */
  double unforeseen() {
    if (!sideReactions.exist) {
      return 0;
    }
    ParticleStep step = material.step;
    sideReactions.writeUptake(missed);
    for (int k = 0; k < count; k++) {
      double flowed = step.length * (startSide[k] + step.meanShare * (side[k] - startSide[k]));
      missed[k] = (Constants.FARADAY * missed[k] - flowed) * aged.outflowPerCurrent[k];
    }
    return mean(missed);
  }

  /** The mean distance that the surfaces have moved in the step being tried. */
  double travel() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += material.weights[k] * Math.abs(surface[k] - material.particles[k].surface());
    }
    return sum;
  }

  /** The particles' own mean error in it. */
  double particleError() {
    double sum = 0;
    for (int k = 0; material.diffusivity != null && k < count; k++) {
      sum += material.weights[k] * material.particles[k].error();
    }
    return sum;
  }

  void commit() {
    for (int k = 0; k < count; k++) {
      material.commit(k, outflowChange(k));
    }
    for (int k = 0; sideReactions.exist && k < count; k++) {
      material.particles[k].addPendingFlux(missed[k]);
    }
  }

  double mean(double[] values) {
    return Simpson.mean(material.weights, values, 0);
  }

  void transfer(Memory memory) {
    memory.carry(current);
    memory.carry(side);
    memory.carry(surface);
    memory.carry(hysteresis);
    memory.carry(openCircuit);
    memory.carry(filmResistance);
    memory.carry(inverseExchange);
    memory.carry(overpotential);
    memory.carry(potential);
    memory.carry(resistance);
  }
}
