package org.spmesr.model;

import org.spmesr.model.numerics.Elementary;

/** Constants of nature, and the bounds that the model keeps to. */
final class Physics {
  /** C/mol. */
  static final double FARADAY = 96485.33212;

  /** J/(mol K). */
  static final double GAS_CONSTANT = 8.314462618;

  static final double SECONDS_PER_HOUR = 3600;

  /** The electrolyte is depleted at this fraction of its initial concentration. */
  static final double DEPLETED_FRACTION = 1e-3;

  /** A particle's surface is empty or full this close to stoichiometry 0 or 1. */
  static final double SURFACE_MARGIN = 1e-4;

  /** Pores are closed at this porosity. */
  static final double CLOSED_POROSITY = 0.005;

  private Physics() {}

  /** R T / F, in V. */
  static double thermalVoltage(double temperature) {
    return GAS_CONSTANT / FARADAY * temperature;
  }

  /**
   * (1 / T_ref - 1 / T) / R, in mol/J: what {@link #arrhenius} needs to know of the temperature.
   */
  static double warmth(double temperature, double reference) {
    return (temperature - reference) / (GAS_CONSTANT * temperature * reference);
  }

  /** A rate over its value at the reference temperature. */
  static double arrhenius(double activationEnergy, double warmth) {
    return activationEnergy == 0 ? 1 : Elementary.moderateExp(activationEnergy * warmth);
  }
}
