package org.spmesr.model;

import org.spmesr.model.numerics.Diffusion;
import org.spmesr.model.numerics.DiffusivityTable;
import org.spmesr.model.numerics.Simpson;

/** A particle whose diffusivity depends on its stoichiometry, advanced by {@link Diffusion}. */
final class NodalParticle extends Particle {
  /**
   * The second stage's correction over the true error, at the surface after a jump in the outflow.
   * The thin layer there is stiff, for which the correction is far too gloomy an estimate.
   */
  private static final double PESSIMISM = 50;

  private final Diffusion diffusion;
  private final double[] excess;
  private final double[] start;
  private final double[] prepared;
  private final double[] change;
  private boolean hasChange;
  private double error;

  NodalParticle(RadialMesh mesh, ParticleStep step, DiffusivityTable diffusivity) {
    super(mesh, step);
    double[] surfaceSink = new double[mesh.points];
    surfaceSink[mesh.points - 1] = -1;
    diffusion = new Diffusion(mesh.weights, mesh.stiffness, diffusivity, surfaceSink);
    excess = new double[mesh.points];
    start = new double[mesh.points];
    prepared = new double[mesh.points];
    change = new double[mesh.points];
  }

  @Override
  void prepareProfile(double outflow) {
    double mean = mean();
    for (int k = 0; k < start.length; k++) {
      start[k] = mean + excess[k];
    }
    diffusion.begin(start);
    diffusion.step(start, prepared, step.length, step.rate, outflow, outflow);
    removeMean(prepared);
    preparedExcess = prepared[mesh.points - 1];
    error = Math.abs(diffusion.correction()[mesh.points - 1]) / PESSIMISM;
    hasChange = false;
  }

  @Override
  double excessResponse() {
    if (!hasChange) {
      diffusion.response(change, step.rate, step.meanShare);
      removeMean(change);
      hasChange = true;
    }
    return change[mesh.points - 1];
  }

  @Override
  void commitProfile(double outflowChange) {
    System.arraycopy(prepared, 0, excess, 0, excess.length);
    if (outflowChange != 0) {
      excessResponse();
      for (int k = 0; k < excess.length; k++) {
        excess[k] += outflowChange * change[k];
      }
    }
    surfaceExcess = excess[mesh.points - 1];
  }

  private void removeMean(double[] values) {
    double mean = Simpson.mean(mesh.weights, values, 0);
    for (int k = 0; k < values.length; k++) {
      values[k] -= mean;
    }
  }

  @Override
  double error() {
    return error;
  }

  @Override
  double excessAt(int point) {
    return excess[point];
  }

  @Override
  void setProfile(double[] newExcess) {
    System.arraycopy(newExcess, 0, excess, 0, excess.length);
    surfaceExcess = excess[mesh.points - 1];
  }

  @Override
  double[] profile() {
    return excess;
  }
}
