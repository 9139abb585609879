package org.spmesr.model.dfn;

import java.util.Arrays;
import org.spmesr.model.components.Mesh;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.electrochemistry.VoltageTerms;
import org.spmesr.model.numerics.ChainSolver;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Simpson;
import org.spmesr.model.numerics.Stiffness;
import org.spmesr.model.state.Memory;

/**
 * How the current of DFN+SR divides between solid and electrolyte across each electrode.
 *
 * <p>The two currents add up to the cell's, so the two potential equations reduce to one, for
 * {@link LocalReactions#potential}, in which solid and electrolyte act in series.
 */
final class ChargeBalance {
  /**
   * V: Newton's method ends with a correction this small, which leaves an error near its square.
   */
  static final double LAST_CORRECTION = 1e-4;

  private static final int MAX_ITERATIONS = 60;
  private static final int QUICK_ITERATIONS = 6;

  /** Empirical: the voltage feels the mean of corrections that sum to zero, and not their peak. */
  private static final double PEAK_OVER_MEAN = 1.5;

  /** V: the last correction away from fronts, where one leaves about its square over 100 mV. */
  final double mildCorrection;

  private final Electrochemistry model;
  private final LocalReactions reactions;
  private final FrontLimiter limiter;
  private final Mesh mesh;
  private final ChainSolver solver;

  /**
   * Half the element's width over the solid's conductivity at each Gauss point; 0 in the separator.
   */
  private final double[] solidResistance;

  /** 1 at the Gauss points that have a solid, and otherwise 0. */
  private final double[] inElectrode;

  /** The electrolyte's conductivity at each Gauss point. */
  private final double[] gaussKappa;

  /** As {@link #solidResistance} for the electrolyte, and in the separator too. */
  private final double[] liquidResistance;

  /** The derivative of the conductance's logarithm with respect to kappa, at each Gauss point. */
  final double[] kappaEffect;

  /** The two phases in series, at each Gauss point; 0 in the separator. */
  final double[] conductance;

  /** The electrolyte's current density at each Gauss point. */
  final double[] electrolyteCurrent;

  /** The current that each point lacks, in A/m2 of electrode. */
  final double[] residual;

  final Stiffness stiffness;
  private final double[] diagonal;

  /** 1 at the points that have no reaction, and so no equation. */
  private final double[] inSeparator;

  ChargeBalance(Electrochemistry model, LocalReactions reactions, FrontLimiter limiter) {
    this.limiter = limiter;
    this.model = model;
    this.reactions = reactions;
    mesh = model.mesh;
    mildCorrection = 0.1 * Math.sqrt(model.tolerance);
    solver = new ChainSolver(mesh.points / 2);
    stiffness = new Stiffness(mesh.points / 2);
    solidResistance = new double[mesh.points - 1];
    inElectrode = new double[mesh.points - 1];
    gaussKappa = new double[mesh.points - 1];
    liquidResistance = new double[mesh.points - 1];
    kappaEffect = new double[mesh.points - 1];
    conductance = new double[mesh.points - 1];
    electrolyteCurrent = new double[mesh.points - 1];
    residual = new double[mesh.points];
    diagonal = new double[mesh.points];
    inSeparator = new double[mesh.points];
    Arrays.fill(inSeparator, mesh.negative + 1, mesh.positiveStart, 1);
    for (int g = 0; g < solidResistance.length; g++) {
      if (g < mesh.negative || g >= mesh.positiveStart) {
        inElectrode[g] = 1;
        solidResistance[g] =
            mesh.halfWidth[g / 2]
                / (g < mesh.negative ? model.negative : model.positive).conductivity;
      }
    }
  }

  /** Follows a change in the electrolyte's resistance. */
  void updateConductances() {
    double[] kappa = model.electrolyte.conductivity;
    for (int k = 0; k < conductance.length; k += 2) {
      double far = limiter.farWeight(k);
      double middle = limiter.middleWeight(k);
      double near = 1 - middle - far;
      // A front may steepen within a step, before the limiter has seen it.
      double least = 0.1 * Elementary.min(kappa[k + 1], Elementary.min(kappa[k], kappa[k + 2]));
      double centre = middle * kappa[k + 1];
      gaussKappa[k] = Elementary.max(near * kappa[k] + centre + far * kappa[k + 2], least);
      gaussKappa[k + 1] = Elementary.max(far * kappa[k] + centre + near * kappa[k + 2], least);
    }
    // A loop of its own, which a compiler can vectorise.
    double[] path = model.electrolyte.path;
    double scale = model.electrolyte.resistivityScale;
    for (int g = 0; g < conductance.length; g++) {
      double resistivity = 1 / gaussKappa[g];
      double liquid = path[g] * scale * resistivity;
      double series = inElectrode[g] / (liquid + solidResistance[g]);
      liquidResistance[g] = liquid;
      conductance[g] = series;
      kappaEffect[g] = liquid * series * resistivity;
    }
    updateStiffness();
  }

  private void updateStiffness() {
    for (int k = 0; k < conductance.length; k += 2) {
      stiffness.set(k / 2, conductance[k], conductance[k + 1], limiter.far(k));
    }
  }

  void transfer(Memory memory) {
    memory.carry(liquidResistance);
    memory.carry(conductance);
    if (memory.isLoading()) {
      updateStiffness();
    }
  }

  /**
   * Sets {@link #electrolyteCurrent} from the potentials, and the {@link #residual} that is left.
   */
  void updateResidual(double density) {
    double[] potential = reactions.potential;
    for (int k = 0; k < conductance.length; k += 2) {
      double before = potential[k + 1] - potential[k];
      double after = potential[k + 2] - potential[k + 1];
      double bend = limiter.far(k) * (after - before);
      double solid = density * solidResistance[k];
      electrolyteCurrent[k] = conductance[k] * (before + bend + solid);
      electrolyteCurrent[k + 1] = conductance[k + 1] * (after - bend + solid);
    }
    writeDivergence(density, residual);
    for (int k = 0; k < residual.length; k++) {
      residual[k] -= reactions.weights[k] * reactions.current[k];
    }
  }

  private void writeDivergence(double density, double[] result) {
    double carried = 0;
    for (int k = 0; k < conductance.length; k += 2) {
      double bend = limiter.far(k) * (electrolyteCurrent[k + 1] - electrolyteCurrent[k]);
      double left = electrolyteCurrent[k] + bend;
      double right = electrolyteCurrent[k + 1] - bend;
      result[k] = left - carried;
      result[k + 1] = right - left;
      carried = right;
    }
    result[conductance.length] = -carried;
    result[mesh.negative] += density;
    result[mesh.positiveStart] -= density;
  }

  /** Writes what a unit of extra current density adds to the residual. */
  void writeUnitResidual(double[] result) {
    for (int g = 0; g < conductance.length; g++) {
      electrolyteCurrent[g] = conductance[g] * solidResistance[g];
    }
    writeDivergence(1, result);
  }

  /** Writes how the reaction currents follow the cell's, by the matrix of the last correction. */
  void writeSensitivity(double[] unitResidual, double[] result) {
    solver.solveAgain(unitResidual, result);
    for (int k = 0; k < result.length; k++) {
      result[k] /= reactions.resistance[k];
    }
  }

  /**
   * Turns the residual into the change of each reaction current that removes it, to first order.
   */
  private void solveForCurrents() {
    for (int k = 0; k < diagonal.length; k++) {
      diagonal[k] = inSeparator[k] + reactions.weights[k] / reactions.resistance[k];
    }
    solver.solve(diagonal, stiffness, residual);
    for (int k = 0; k < diagonal.length; k++) {
      residual[k] /= reactions.resistance[k];
    }
  }

  /** Finds the reaction currents for a current density, with all concentrations as they are. */
  void distribute(double density) {
    boolean converged = false;
    for (int i = 0; i < MAX_ITERATIONS && !converged; i++) {
      converged = correct(density) < LAST_CORRECTION;
      if (converged || i == MAX_ITERATIONS - 1) {
        reactions.balance(density);
      }
      reactions.updatePotentials();
    }
  }

  /** One step of Newton's method. Returns its size in V. */
  private double correct(double density) {
    updateResidual(density);
    solveForCurrents();
    return Elementary.max(
        reactions.negative.correctCurrents(residual), reactions.positive.correctCurrents(residual));
  }

  /** Moves the currents along their tangents to a current density, and leaves the potentials. */
  void approach(double density) {
    correct(density);
    reactions.balance(density);
  }

  /** Finishes that after the concentrations have moved, and says whether it was soon done. */
  boolean converge(double density) {
    for (int i = 0; i < QUICK_ITERATIONS; i++) {
      reactions.updatePotentials();
      if (correct(density) < PEAK_OVER_MEAN * mildCorrection) {
        reactions.followTangents();
        return true;
      }
    }
    return false;
  }

  /** Sets {@link #electrolyteCurrent} to what the given reaction currents add up to. */
  private void accumulate(double[] reactionCurrents) {
    double through = 0;
    for (int k = 0; k < conductance.length; k += 2) {
      double left = through + reactions.weights[k] * reactionCurrents[k];
      through = left + reactions.weights[k + 1] * reactionCurrents[k + 1];
      double spread = (through - left) / (2 - 4 * limiter.far(k));
      electrolyteCurrent[k] = (left + through) / 2 - spread;
      electrolyteCurrent[k + 1] = (left + through) / 2 + spread;
    }
  }

  /** Sets the model's six voltage terms, as differences between the electrodes' means. */
  void setTerms(double density) {
    accumulate(reactions.current);
    double liquid = 0;
    double solid = 0;
    for (int g = 0; g < conductance.length; g++) {
      double share = limiter.share[g];
      liquid += share * electrolyteCurrent[g] * liquidResistance[g];
      solid += (1 - share) * (density - electrolyteCurrent[g]) * solidResistance[g];
    }
    PointReactions anode = reactions.negative.primary;
    PointReactions cathode = reactions.positive.primary;
    double film = 0;
    for (int k = 0; k <= mesh.negative; k++) {
      film += mesh.negativeWeights[k] * anode.filmResistance[k] * anode.current[k];
    }
    double logRatio =
        Simpson.mean(mesh.positiveWeights, reactions.logSalt, mesh.positiveStart)
            - anode.mean(reactions.logSalt);
    VoltageTerms terms = model.terms;
    terms.equilibrium = cathode.mean(cathode.openCircuit) - anode.mean(anode.openCircuit);
    terms.reaction = cathode.mean(cathode.overpotential) - anode.mean(anode.overpotential);
    terms.concentration = model.electrolyte.potentialPerLog * logRatio;
    terms.electrolyteOhmic = -liquid;
    terms.solidOhmic = -solid - density * model.area * model.contactResistance;
    terms.film = -film;
  }

  /** -dV/dI in Ohm: the heat that a unit of extra current gives off on the paths that it takes. */
  double resistance() {
    writeUnitResidual(residual);
    solveForCurrents();
    accumulate(residual);
    double sum = 0;
    for (int k = 0; k < mesh.points; k = reactions.next(k)) {
      sum += reactions.weights[k] * reactions.resistance[k] * residual[k] * residual[k];
    }
    for (int g = 0; g < conductance.length; g++) {
      double liquid = electrolyteCurrent[g];
      sum +=
          liquid * liquid * liquidResistance[g] + (1 - liquid) * (1 - liquid) * solidResistance[g];
    }
    return Elementary.max(sum / model.area + model.contactResistance, Double.MIN_NORMAL);
  }
}
