package org.spmesr.model;

import java.util.Optional;

/** The properties of a cell that are functions of one variable. */
public enum CurveParameter {
  /** V against lithium, of the stoichiometry, at the reference temperature. */
  NEGATIVE_POTENTIAL(
      "negative.openCircuitPotential",
      "1.9793 * exp(-39.3631 * x) + 0.2482 - 0.0909 * tanh(29.8538 * (x - 0.1234))"
          + " - 0.04478 * tanh(14.9159 * (x - 0.2769)) - 0.0205 * tanh(30.4444 * (x - 0.6103))"),
  /** V/K, of the stoichiometry. */
  NEGATIVE_ENTROPIC_CHANGE("negative.entropicChange", "0"),
  /**
   * How the diffusivity varies with the stoichiometry. Only its shape counts: it is scaled to
   * {@link Parameter#NEGATIVE_DIFFUSIVITY} at 0.5.
   */
  NEGATIVE_DIFFUSIVITY_SHAPE("negative.diffusivityShape", "1"),
  /** As {@link #NEGATIVE_POTENTIAL}. */
  POSITIVE_POTENTIAL(
      "positive.openCircuitPotential",
      "-0.8090 * x + 4.4875 - 0.0428 * tanh(18.5138 * (x - 0.5542))"
          + " - 17.7326 * tanh(15.7890 * (x - 0.3117)) + 17.5842 * tanh(15.9308 * (x - 0.3120))"),
  /** As {@link #NEGATIVE_ENTROPIC_CHANGE}. */
  POSITIVE_ENTROPIC_CHANGE("positive.entropicChange", "0"),
  /** As {@link #NEGATIVE_DIFFUSIVITY_SHAPE}. */
  POSITIVE_DIFFUSIVITY_SHAPE("positive.diffusivityShape", "1"),
  /** m2/s, of the salt concentration in mol/m3. */
  ELECTROLYTE_DIFFUSIVITY(
      "electrolyte.diffusivity",
      "8.794e-11 * (x / 1000) ** 2 - 3.972e-10 * (x / 1000) + 4.862e-10"),
  /** S/m, of the salt concentration in mol/m3. */
  ELECTROLYTE_CONDUCTIVITY(
      "electrolyte.conductivity",
      "0.1297 * (x / 1000) ** 3 - 2.51 * (x / 1000) ** 1.5 + 3.329 * (x / 1000)"),
  /**
   * How an aged cell's SEI, beyond the fresh film, is spread from the collector (0) to the
   * separator (1). Only its shape counts: {@link Parameter#SEI_INITIAL_THICKNESS} sets the mean.
   */
  SEI_INITIAL_SHAPE("sei.initialShape", "1"),
  /** As {@link #SEI_INITIAL_SHAPE}, for plated lithium. */
  PLATING_INITIAL_SHAPE("plating.initialShape", "1");

  private final String key;
  private final String defaultExpression;

  CurveParameter(String key, String defaultExpression) {
    this.key = key;
    this.defaultExpression = defaultExpression;
  }

  /** The curve with that public name, if there is one. */
  public static Optional<CurveParameter> named(String key) {
    for (CurveParameter curve : values()) {
      if (curve.key.equals(key)) {
        return Optional.of(curve);
      }
    }
    return Optional.empty();
  }

  /** The name in files and messages. */
  public String key() {
    return key;
  }

  String defaultExpression() {
    return defaultExpression;
  }
}
