package org.spmesr.model.dfn;

import org.spmesr.model.components.Electrolyte;
import org.spmesr.model.components.Mesh;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.numerics.Elementary;

/**
 * Solves one implicit step of DFN+SR for the salt and the reaction current at each point together.
 * The particles enter through their surfaces alone, which are linear in the currents, so the system
 * is banded.
 */
final class CoupledNewton {
  private static final int MAX_ITERATIONS = 40;

  /** From this iteration on, large corrections are halved, which breaks cycles among the kinks. */
  private static final int CAUTIOUS_FROM = 8;

  /**
   * Empirical: away from fronts, the last correction may be this many times the mild one. The
   * potentials are evaluated after it, and the voltage hardly feels how the current is spread.
   */
  private static final double LAST_OVER_MILD = 4;

  /** V: away from fronts, no kink is in reach after a first correction below this. */
  private static final double SMOOTH = 0.02;

  /** With more than this share of the initial salt everywhere, no depletion front is near. */
  private static final double AMPLE_SALT = 0.05;

  /** In one iteration a concentration falls to no less than this fraction. */
  private static final double DEEPEST_FALL = 0.1;

  /** V: a late correction this large means a current that the cell can't carry for so long. */
  private static final double HOPELESS = 10;

  private final Electrochemistry model;
  private final Electrolyte electrolyte;
  private final LocalReactions reactions;
  private final ChargeBalance charge;
  private final NewtonSystem system;
  private final FrontLimiter limiter;

  /** The step's equation is volume (c - base) / implicitTime = inflow + source. */
  final double[] base;

  private final double[] inflow;

  private final double[] corrections;

  /** V, in the last iteration. */
  private double largestCorrection;

  CoupledNewton(
      Electrochemistry model,
      LocalReactions reactions,
      ChargeBalance charge,
      FrontLimiter limiter) {
    this.model = model;
    Mesh mesh = model.mesh;
    electrolyte = model.electrolyte;
    this.reactions = reactions;
    this.charge = charge;
    system = new NewtonSystem(model, reactions, charge, limiter);
    this.limiter = limiter;
    base = new double[mesh.points];
    inflow = new double[mesh.points];
    corrections = new double[2 * mesh.points];
  }

  /** Writes the salt that each point gains at present, in mol/(m2 s). */
  void saltGain(double[] gain) {
    limiter.saltStiffness.inflow(electrolyte.kirchhoff, gain);
    for (int k = 0; k < gain.length; k++) {
      gain[k] =
          electrolyte.diffusivityScale * gain[k]
              + electrolyte.saltPerCharge * reactions.weights[k] * reactions.current[k];
    }
  }

  /** Iterates from the present concentrations and currents, and says whether it converged. */
  boolean solve(double density, double h, double implicitTime) {
    boolean converged = false;
    for (int i = 0; i < MAX_ITERATIONS && !converged; i++) {
      update();
      linearisePoints(h);
      saltGain(inflow);
      charge.updateResidual(density);
      system.solve(inflow, base, implicitTime, corrections);
      converged =
          correct(
              i == 0 || i == 1 && largestCorrection < SMOOTH && isFarFromFronts()
                  ? 1
                  : commonShare() * (i >= CAUTIOUS_FROM && largestCorrection > 0.01 ? 0.5 : 1));
      if (i >= 2 * CAUTIOUS_FROM && largestCorrection > HOPELESS) {
        return false;
      }
    }
    // At a depleted point the iteration can creep on for ever, by amounts that no longer matter.
    converged |= largestCorrection < charge.mildCorrection;
    if (converged) {
      reactions.balance(density);
      update();
    }
    return converged;
  }

  private boolean isFarFromFronts() {
    return !model.isNearBound()
        && electrolyte.least > AMPLE_SALT * electrolyte.initialConcentration;
  }

  private void update() {
    for (PointReactions material : reactions.materials) {
      material.move();
    }
    reactions.updateState();
    // At a depletion front, kappa feeds back on the currents so strongly that the equations can
    // have several solutions. There it keeps its value from the start of the step.
    if (!model.isNearBound()) {
      charge.updateConductances();
    }
  }

  /**
   * The share of the corrections that is safe at all points. Cutting each point's own would break
   * the balances between them, and the iteration could then go round among the kinks.
   */
  private double commonShare() {
    double share =
        Elementary.min(
            reactions.negative.correct(corrections, 1, false),
            reactions.positive.correct(corrections, 1, false));
    double[] c = electrolyte.concentration;
    for (int k = 0; k < c.length; k++) {
      double fall = -corrections[2 * k];
      if (c[k] > electrolyte.floor && fall * share > (1 - DEEPEST_FALL) * c[k]) {
        share = (1 - DEEPEST_FALL) * c[k] / fall;
      }
    }
    return share;
  }

  private boolean correct(double relaxation) {
    boolean converged = relaxation == 1;
    converged &= reactions.negative.correct(corrections, relaxation, true) == 1;
    converged &= reactions.positive.correct(corrections, relaxation, true) == 1;
    largestCorrection =
        Elementary.max(reactions.negative.largestCorrection, reactions.positive.largestCorrection);
    double[] c = electrolyte.concentration;
    for (int k = 0; k < c.length; k++) {
      double salt = relaxation * corrections[2 * k];
      converged &= Math.abs(salt) < 0.5 * electrolyte.floored[k];
      c[k] =
          c[k] > electrolyte.floor ? Elementary.max(c[k] + salt, DEEPEST_FALL * c[k]) : c[k] + salt;
    }
    double lastCorrection =
        model.isNearBound()
            ? ChargeBalance.LAST_CORRECTION
            : (isFarFromFronts() ? LAST_OVER_MILD : 1) * charge.mildCorrection;
    return converged && largestCorrection < lastCorrection;
  }

  private void linearisePoints(double h) {
    if (model.ageing.isOn) {
      for (PointReactions material : reactions.negative.materials) {
        material.writePotential();
      }
      model.ageing.evaluateSideReactions(h);
    }
    reactions.negative.linearise(h);
    reactions.positive.linearise(h);
  }
}
