package org.spmesr.model.dfn;

import static org.spmesr.model.numerics.PairChainSolver.block;
import static org.spmesr.model.numerics.PairChainSolver.side;

import org.spmesr.model.components.Electrolyte;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.numerics.PairChainSolver;
import org.spmesr.model.numerics.Stiffness;

/**
 * The linear equations of one iteration of {@link CoupledNewton}. At each point they are the
 * balances of salt and of charge, in the corrections of the concentration and of the current.
 */
final class NewtonSystem {
  private final Electrochemistry model;
  private final Electrolyte electrolyte;
  private final LocalReactions reactions;
  private final ChargeBalance charge;
  private final FrontLimiter limiter;
  private final PairChainSolver solver;
  private final double[] conductivitySlope;

  NewtonSystem(
      Electrochemistry model,
      LocalReactions reactions,
      ChargeBalance charge,
      FrontLimiter limiter) {
    this.model = model;
    electrolyte = model.electrolyte;
    this.reactions = reactions;
    this.charge = charge;
    this.limiter = limiter;
    solver = new PairChainSolver(model.mesh.points / 2);
    conductivitySlope = new double[model.mesh.points];
  }

  /**
   * Writes the corrections, from the reactions' derivatives and the residual of the charge.
   *
   * @param gain the salt that each point gains, which is to be volume (c - base) / implicitTime
   */
  @NotInlined
  void solve(double[] gain, double[] base, double implicitTime, double[] corrections) {
    boolean frozen = model.isNearBound();
    for (int k = 0; k < gain.length; k = reactions.next(k)) {
      conductivitySlope[k] = frozen ? 0 : electrolyte.conductivitySlope(k);
    }
    double inverseTime = 1 / implicitTime;
    int last = gain.length - 1;
    for (int k = 0; k < last; k += 2) {
      double[] a = solver.elements[k >> 1];
      writeElement(k, a);
      addPoint(k, a, 0, gain[k], base[k], inverseTime);
      addPoint(k + 1, a, 1, gain[k + 1], base[k + 1], inverseTime);
    }
    addPoint(last, solver.elements[last / 2 - 1], 2, gain[last], base[last], inverseTime);
    solver.solve(corrections);
  }

  /** The terms of a point alone. In the separator, they keep its current at 0. */
  @Inlined
  private void addPoint(
      int k, double[] a, int place, double gain, double base, double inverseTime) {
    double weight = reactions.weights[k];
    double storage = electrolyte.volume[k] * inverseTime;
    double lackingSalt = gain - storage * (electrolyte.concentration[k] - base);
    double lackingCurrent = charge.residual[k];
    double source = electrolyte.saltPerCharge * weight;
    a[block(place, place)] += storage;
    a[block(place, place) + 2] = -source;
    a[block(place, place) + 3] += weight > 0 ? weight : 1;
    a[side(place)] = lackingSalt;
    a[side(place) + 1] = lackingCurrent;
  }

  /**
   * The terms that couple an element's points: diffusion, conduction, and kappa's change with c.
   */
  @Inlined
  private void writeElement(int first, double[] a) {
    double left = charge.electrolyteCurrent[first] * charge.kappaEffect[first];
    double right = charge.electrolyteCurrent[first + 1] * charge.kappaEffect[first + 1];
    double far = limiter.farWeight(first);
    double middle = limiter.middleWeight(first);
    double near = 1 - middle - far;
    writeColumn(first, a, 0, near * left, far * right);
    writeColumn(first, a, 1, middle * left, middle * right);
    writeColumn(first, a, 2, far * left, near * right);
    a[side(2)] = 0;
    a[side(2) + 1] = 0;
  }

  /** Left and right are how the current at each Gauss point changes with this point's kappa. */
  @Inlined
  private void writeColumn(int first, double[] a, int column, double left, double right) {
    int k = first + column;
    double bend = limiter.far(first) * (right - left);
    double outLeft = (left + bend) * conductivitySlope[k];
    double outRight = (right - bend) * conductivitySlope[k];
    double diffusivity = electrolyte.diffusivity[k] * electrolyte.diffusivityScale;
    double bySalt = reactions.bySalt[k];
    double byCurrent = reactions.byCurrent[k];
    Stiffness diffusion = limiter.saltStiffness;
    int element = first >> 1;
    double salt0 = diffusion.entry(element, 0, column) * diffusivity;
    double salt1 = diffusion.entry(element, 1, column) * diffusivity;
    double salt2 = diffusion.entry(element, 2, column) * diffusivity;
    double charge0 = charge.stiffness.entry(element, 0, column);
    double charge1 = charge.stiffness.entry(element, 1, column);
    double charge2 = charge.stiffness.entry(element, 2, column);
    writeBlock(a, block(0, column), salt0, charge0 * bySalt - outLeft, charge0 * byCurrent);
    writeBlock(
        a, block(1, column), salt1, charge1 * bySalt + (outLeft - outRight), charge1 * byCurrent);
    writeBlock(a, block(2, column), salt2, charge2 * bySalt + outRight, charge2 * byCurrent);
  }

  @Inlined
  private void writeBlock(
      double[] a, int at, double saltBySalt, double chargeBySalt, double chargeByCurrent) {
    a[at] = saltBySalt;
    a[at + 1] = chargeBySalt;
    a[at + 2] = 0;
    a[at + 3] = chargeByCurrent;
  }
}
