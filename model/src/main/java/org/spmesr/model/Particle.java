package org.spmesr.model;

/**
 * Spherical diffusion in one particle, in terms of stoichiometry. The surface flux is given as an
 * outflow: the rate at which it lowers the mean, in 1/s.
 *
 * <p>A step is tried with {@link #prepare}, after which the surface at its end is linear in the
 * change of outflow over it, so a solver can look for that change at no further cost.
 */
abstract class Particle {
  final RadialMesh mesh;
  final ParticleStep step;
  private final Sum mean = new Sum();

  /** The surface value minus the mean, as last committed. */
  double surfaceExcess;

  /** Likewise at the end of the prepared step, if the outflow stays as it starts. */
  double preparedExcess;

  private double startOutflow;

  /** Lithium that films have taken, as a stoichiometry, beyond what has flowed out for them. */
  private double owed;

  Particle(RadialMesh mesh, ParticleStep step) {
    this.mesh = mesh;
    this.step = step;
  }

  /** Tries the step that {@link #step} describes, from the committed state. */
  final void prepare(double outflow) {
    startOutflow = outflow;
    prepareProfile(outflow);
  }

  /** The surface value at the end of the prepared step, if the outflow rises by that much. */
  final double surfaceAfter(double outflowChange) {
    double held = mean.value() - step.length * startOutflow + preparedExcess;
    return outflowChange == 0 ? held : held + outflowChange * response();
  }

  /** The derivative of {@link #surfaceAfter}; negative. */
  final double response() {
    return excessResponse() - step.length * step.meanShare;
  }

  /** Makes the prepared step the committed state. */
  final void commit(double outflowChange) {
    mean.add(-step.length * (startOutflow + step.meanShare * outflowChange));
    commitProfile(outflowChange);
  }

  final double surface() {
    return mean.value() + surfaceExcess;
  }

  final double mean() {
    return mean.value() - owed;
  }

  /**
   * Notes lithium that films took beyond the outflow. It leaves at {@link #settle}, so that the
   * surface stays where a limit was located until the next step.
   */
  final void owe(double stoichiometry) {
    owed += stoichiometry;
  }

  final void settle() {
    mean.add(-owed);
    owed = 0;
  }

  /** The committed value at one mesh point. */
  final double valueAt(int point) {
    return mean() + excessAt(point);
  }

  /** Sets the mean, and the profile's departure from it at each point. */
  final void set(double newMean, double[] excess) {
    mean.set(newMean);
    owed = 0;
    setProfile(excess);
  }

  final void transfer(Memory memory) {
    mean.transfer(memory);
    owed = memory.carry(owed);
    surfaceExcess = memory.carry(surfaceExcess);
    memory.carry(profile());
  }

  /** The prepared step's error in the surface value. */
  abstract double error();

  /** Sets {@link #preparedExcess}. */
  abstract void prepareProfile(double outflow);

  abstract double excessResponse();

  /** Sets {@link #surfaceExcess}. */
  abstract void commitProfile(double outflowChange);

  abstract double excessAt(int point);

  /** Sets {@link #surfaceExcess}. */
  abstract void setProfile(double[] excess);

  /** The array that holds the committed profile. */
  abstract double[] profile();
}
