package org.spmesr.model;

import static org.spmesr.model.numerics.PairChainSolver.ELEMENT;
import static org.spmesr.model.numerics.PairChainSolver.ROW;
import static org.spmesr.model.numerics.Stiffness.FAR;
import static org.spmesr.model.numerics.Stiffness.NEAR;

import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.PairChainSolver;

/**
 * Solves one implicit step of DFN+SR for the salt and the reaction current at each point together.
 * The particles enter through their surfaces alone, which are linear in the currents, so the system
 * is banded.
 */
final class CoupledNewton {
  private static final int MAX_ITERATIONS = 24;

  /** In one iteration a concentration falls to no less than this fraction. */
  private static final double DEEPEST_FALL = 0.1;

  private final Mesh mesh;
  private final Electrolyte electrolyte;
  private final LocalReactions reactions;
  private final ChargeBalance charge;
  private final PairChainSolver solver;

  /** The step's equation is volume (c - base) / implicitTime = inflow + source. */
  final double[] base;

  /** Each surface is this plus its response times the reaction current. */
  final double[] surfaceAtZero;

  final double[] surfaceResponse;

  private final double[] kirchhoff;
  private final double[] diffusivity;
  private final double[] inflow;

  /** The derivatives of each point's potential and conductivity. */
  private final double[] bySalt;

  private final double[] byCurrent;
  private final double[] conductivitySlope;
  private final double[] corrections;

  CoupledNewton(Electrochemistry model, LocalReactions reactions, ChargeBalance charge) {
    mesh = model.mesh;
    electrolyte = model.electrolyte;
    this.reactions = reactions;
    this.charge = charge;
    solver = new PairChainSolver(mesh.points / 2);
    base = new double[mesh.points];
    surfaceAtZero = new double[mesh.points];
    surfaceResponse = new double[mesh.points];
    kirchhoff = new double[mesh.points];
    diffusivity = new double[mesh.points];
    inflow = new double[mesh.points];
    bySalt = new double[mesh.points];
    byCurrent = new double[mesh.points];
    conductivitySlope = new double[mesh.points];
    corrections = new double[2 * mesh.points];
  }

  /** Writes the salt that each point gains at present, in mol/(m2 s). */
  void saltGain(double[] gain) {
    electrolyte.diffusivity.evaluate(electrolyte.concentration, kirchhoff, diffusivity);
    electrolyte.stiffness.inflow(kirchhoff, gain);
    for (int k = 0; k < gain.length; k++) {
      gain[k] =
          electrolyte.diffusivityScale * gain[k]
              + electrolyte.saltPerCharge * reactions.surfaceArea[k] * reactions.current[k];
    }
  }

  /** Iterates from the present concentrations and currents, and says whether it converged. */
  boolean solve(double density, double implicitTime) {
    boolean converged = false;
    for (int i = 0; i < MAX_ITERATIONS && !converged; i++) {
      update();
      linearise(density, 1 / implicitTime);
      solver.solve(corrections);
      converged = correct();
    }
    if (converged) {
      reactions.balance(density);
      update();
    }
    return converged;
  }

  private void update() {
    for (int k = 0; k < base.length; k++) {
      reactions.surface[k] = surfaceAtZero[k] + surfaceResponse[k] * reactions.current[k];
    }
    reactions.updateState();
    charge.updateConductances();
  }

  private boolean correct() {
    boolean converged = true;
    double[] c = electrolyte.concentration;
    for (int k = 0; k < c.length; k++) {
      double change = corrections[2 * k];
      double size =
          Math.abs(change) * electrolyte.potentialPerLog / electrolyte.floored[k]
              + Math.abs(corrections[2 * k + 1] * byCurrent[k]);
      c[k] =
          c[k] > electrolyte.floor
              ? Elementary.max(c[k] + change, DEEPEST_FALL * c[k])
              : c[k] + change;
      converged &=
          reactions.correct(k, corrections[2 * k + 1])
              & size < ChargeBalance.LAST_CORRECTION
              & Math.abs(change) < 0.5 * electrolyte.floored[k];
    }
    return converged;
  }

  private void linearise(double density, double inverseTime) {
    saltGain(inflow);
    charge.updateShortfall(density);
    for (int k = 0; k < mesh.points; k = reactions.next(k)) {
      bySalt[k] = reactions.saltEffect(k);
      // A rising open-circuit curve could turn the slope over; an inexact one still converges.
      byCurrent[k] =
          Elementary.max(
              reactions.resistance[k] + reactions.surfaceEffect(k) * surfaceResponse[k],
              0.2 * reactions.resistance[k]);
      conductivitySlope[k] = electrolyte.conductivitySlope(k);
    }
    for (int element = 0; element < mesh.points / 2; element++) {
      writeElement(element);
    }
    double[] rows = solver.rows;
    for (int k = 0; k < mesh.points; k++) {
      int element = Math.min(k >> 1, mesh.points / 2 - 1);
      int place = 2 * (k - 2 * element);
      int salt = element * ELEMENT + place * ROW;
      int current = salt + ROW;
      double area = reactions.surfaceArea[k];
      double storage = electrolyte.volume[k] * inverseTime;
      rows[salt + place] += storage;
      rows[salt + place + 1] = -electrolyte.saltPerCharge * area;
      rows[salt + ROW - 1] = inflow[k] - storage * (electrolyte.concentration[k] - base[k]);
      rows[current + place + 1] += area > 0 ? area : 1;
      rows[current + ROW - 1] = charge.shortfall[k];
    }
  }

  /**
   * The terms that couple an element's points: diffusion, conduction, and kappa's change with c.
   */
  private void writeElement(int element) {
    int first = 2 * element;
    double left = currentPerLogConductivity(first);
    double right = currentPerLogConductivity(first + 1);
    for (int column = 0; column < 3; column++) {
      writeColumn(
          element,
          column,
          left * electrolyte.conductivityInfluence(first, first + column),
          right * electrolyte.conductivityInfluence(first + 1, first + column));
    }
    for (int row = 0; row < 6; row++) {
      solver.rows[element * ELEMENT + row * ROW + ROW - 1] = 0;
    }
  }

  private double currentPerLogConductivity(int g) {
    double liquidShare =
        electrolyte.resistance[g] * electrolyte.resistivityScale * charge.conductance[g];
    return charge.electrolyteCurrent[g] * liquidShare;
  }

  /** Left and right are how the current at each Gauss point changes with this point's kappa. */
  private void writeColumn(int element, int column, double left, double right) {
    int k = 2 * element + column;
    double outLeft = (NEAR * left + FAR * right) * conductivitySlope[k];
    double outRight = (FAR * left + NEAR * right) * conductivitySlope[k];
    writeEntry(element, 0, column, -outLeft);
    writeEntry(element, 1, column, outLeft - outRight);
    writeEntry(element, 2, column, outRight);
  }

  private void writeEntry(int element, int row, int column, double throughConductivity) {
    int k = 2 * element + column;
    int at = element * ELEMENT + 2 * row * ROW + 2 * column;
    double conduction = charge.stiffness.entry(element, row, column);
    double[] rows = solver.rows;
    rows[at] =
        electrolyte.stiffness.entry(element, row, column)
            * diffusivity[k]
            * electrolyte.diffusivityScale;
    rows[at + 1] = 0;
    rows[at + ROW] = conduction * bySalt[k] + throughConductivity;
    rows[at + ROW + 1] = conduction * byCurrent[k];
  }
}
