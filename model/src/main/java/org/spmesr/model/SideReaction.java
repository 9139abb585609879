package org.spmesr.model;

import org.spmesr.model.numerics.Elementary;

/**
 * A cathodic reaction on the negative particles that turns lithium into a film. Its rate follows
 * Tafel's law in the driving force E: it is proportional to exp(-alpha (E - U) / vT).
 */
abstract class SideReaction {
  /** m3 of film for each mol of lithium. */
  final double volumePerLithium;

  private final double transferCoefficient;
  private final double potential;
  private final double activationEnergy;

  /** -alpha / vT. Reactions with the same value share one exponential. */
  double exponentPerVolt;

  /** The Arrhenius factor times exp(alpha U / vT). */
  private double scale;

  /** m/s. */
  private double rateConstant;

  /** The rate constant times the scale. */
  double scaledRateConstant;

  SideReaction(
      double volumePerLithium,
      double transferCoefficient,
      double potential,
      double activationEnergy) {
    this.volumePerLithium = volumePerLithium;
    this.transferCoefficient = transferCoefficient;
    this.potential = potential;
    this.activationEnergy = activationEnergy;
  }

  final void setTemperature(double thermalVoltage, double warmth) {
    exponentPerVolt = -transferCoefficient / thermalVoltage;
    scale = Physics.arrhenius(activationEnergy, warmth);
    if (potential != 0) {
      scale *= Elementary.moderateExp(-exponentPerVolt * potential);
    }
    scaledRateConstant = rateConstant * scale;
  }

  final void setRateConstant(double value) {
    rateConstant = value;
    scaledRateConstant = value * scale;
  }

  /** Takes the new value of a tunable parameter, if it is one of this reaction's. */
  abstract void tune(Parameter parameter, double value);

  /**
   * The lithium consumed, in mol/s for each m2 of particle surface.
   *
   * @param drive exp(-alpha E / vT)
   * @param salt the electrolyte's concentration in mol/m3
   * @param thickness of this reaction's own film, in m
   */
  abstract double rate(double drive, double salt, double thickness);

  /** d ln(rate) / d ln(drive) at that rate: 1 unless something besides kinetics holds it back. */
  double kineticShare(double rate, double thickness) {
    return 1;
  }
}
