package org.spmesr.model.ageing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spmesr.model.components.Particle;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.physics.Constants;
import org.spmesr.model.physics.LocalConditions;
import org.spmesr.model.physics.Mechanism;
import org.spmesr.model.state.Memory;

/**
 * The lithium that the mechanisms of one material take from its particles, or give back to them.
 * Currents are in A/m2 and amounts in mol/m2, as for {@link AgedMaterial}; positive if taken.
 */
public final class SideReactions {
  private final AgedMaterial material;
  final Process[] processes;

  /** What each particle can give in this step. */
  private final double[] available;

  private final double[] slope;
  private final double[][] work;

  /** Whether any of them takes lithium at all, and whether one's current can move the potential. */
  public final boolean exist;

  public final boolean movePotential;

  /** V: the currents that can move the potential are 0 while it is everywhere above this. */
  public double onsetPotential = -Double.MAX_VALUE;

  SideReactions(AgedMaterial material, Process[] all) {
    this.material = material;
    List<Process> own = new ArrayList<>();
    boolean moves = false;
    for (Process process : all) {
      if (process.material == material && process.variable.lithium != 0) {
        own.add(process);
        moves |= process.movesPotential;
      }
    }
    processes = own.toArray(new Process[0]);
    exist = processes.length > 0;
    movePotential = moves;
    int points = exist ? material.conditions.potential.length : 0;
    available = new double[material.material.particles.length];
    slope = new double[points];
    work = new double[][] {new double[points], new double[points]};
  }

  void updateOnset() {
    onsetPotential = -Double.MAX_VALUE;
    for (int i = 0; movePotential && i < processes.length; i++) {
      for (Mechanism mechanism : processes[i].mechanisms) {
        if (mechanism.movesPotential()) {
          onsetPotential = Elementary.max(onsetPotential, mechanism.onsetPotential());
        }
      }
    }
  }

  /** Lets the particles give what is pending, and notes what they have left. */
  void settle() {
    Particle[] particles = material.material.particles;
    for (int k = 0; material.ages && k < particles.length; k++) {
      particles[k].settle(material.material.potential.lowest, material.material.potential.highest);
    }
    for (int k = 0; exist && k < particles.length; k++) {
      available[k] = material.availableLithium(k);
    }
  }

  /** The most current that a particle can supply for a time. */
  public double mostCurrent(int particle, double h) {
    return Constants.FARADAY * available[particle] / h;
  }

  /** Writes the current of the last rates at each point. */
  public void writeCurrents(double[] current) {
    Arrays.fill(current, 0);
    for (Process process : processes) {
      add(Constants.FARADAY * process.variable.lithium, process.variable.rate, current);
    }
  }

  /** Likewise at the start of the step. */
  public void writeStartCurrents(double[] current) {
    Arrays.fill(current, 0);
    for (Process process : processes) {
      add(Constants.FARADAY * process.variable.lithium, process.startRate, current);
    }
  }

  private static void add(double factor, double[] values, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * values[k];
    }
  }

  /** The mean current at the start of the step, of those that move the potential or of the rest. */
  public double meanStartCurrent(boolean moving) {
    double sum = 0;
    for (Process process : processes) {
      sum +=
          process.movesPotential == moving ? process.variable.lithium * process.meanStartRate : 0;
    }
    return Constants.FARADAY * sum;
  }

  /** Likewise for the last rates. */
  public double meanCurrent(boolean moving) {
    double sum = 0;
    for (Process process : processes) {
      sum +=
          process.movesPotential == moving
              ? process.variable.lithium * process.variable.meanRate
              : 0;
    }
    return Constants.FARADAY * sum;
  }

  /**
   * The derivative of {@link #writeCurrents} with respect to the potential, at each point.
   *
   * @param all false for only those that move the potential
   */
  public double[] slopes(boolean all) {
    Arrays.fill(slope, 0);
    for (Process process : processes) {
      if (all || process.movesPotential) {
        process.addSlopes(Constants.FARADAY * process.variable.lithium, slope, work);
      }
    }
    double[] potential = material.conditions.potential;
    for (int k = 0; k < slope.length; k++) {
      slope[k] = potential[k] > LocalConditions.LOWEST_POTENTIAL ? slope[k] : 0;
    }
    return slope;
  }

  /** What the step being tried takes at a point. */
  private double uptakeAt(int point) {
    double sum = 0;
    for (Process process : processes) {
      sum += process.variable.lithium * process.change[point];
    }
    return sum;
  }

  /** Writes that for all points. */
  public void writeUptake(double[] uptake) {
    for (int k = 0; k < uptake.length; k++) {
      uptake[k] = processes[0].variable.lithium * processes[0].change[k];
    }
    for (int i = 1; i < processes.length; i++) {
      add(processes[i].variable.lithium, processes[i].change, uptake);
    }
  }

  /** Its mean. */
  public double meanUptake() {
    double sum = 0;
    for (Process process : processes) {
      sum += process.variable.lithium * process.meanChange;
    }
    return sum;
  }

  /**
   * Whether no point can be short of lithium: none takes more than the mean over the least weight.
   */
  boolean isAmplySupplied() {
    if (!exist) {
      return true;
    }
    double gain = 0;
    for (Process process : processes) {
      gain += process.variable.lithium * process.meanGain;
    }
    return gain
        < processes[0].variable.weights[0] * Elementary.least(available, 0, available.length);
  }

  void transfer(Memory memory) {
    memory.carry(available);
  }

  /** Scales back what grows at a point, if the particle there can't supply it. */
  void capAt(int point) {
    double most = available[material.conditions.particleAt(point)];
    if (!exist || uptakeAt(point) <= most) {
      return;
    }
    double gain = 0;
    for (Process process : processes) {
      gain += process.variable.lithium * Elementary.max(process.change[point], 0);
    }
    double share = 1 - (uptakeAt(point) - most) / gain;
    for (Process process : processes) {
      process.change[point] *= process.change[point] > 0 ? Elementary.max(share, 0) : 1;
    }
  }
}
