package org.spmesr.model.physics;

import org.spmesr.model.CellParameters;
import org.spmesr.model.Parameter;
import org.spmesr.model.curve.SampledCurve;
import org.spmesr.model.numerics.Diffusivity;

/**
 * Diffusion that a particle's own stress helps (Zhang et al. 2007): D (1 + theta c), with theta = 2
 * Omega^2 E / (9 R T (1 - nu)).
 */
public final class StressEnhancedDiffusion implements Diffusivity {
  /** The diffusivity's shape, and that times the stoichiometry. Null if it is level. */
  private final Diffusivity plain;

  private final Diffusivity weighted;
  private final double[] weightedPotential;
  private final double[] weightedDiffusivity;

  /** theta c_max, times the temperature and as it now is. */
  private final double strengthTimesKelvin;

  private double strength;

  /** For particles with that many points. */
  public StressEnhancedDiffusion(
      CellParameters p, Geometry geometry, SampledCurve shape, int points) {
    boolean level = shape.isUniformDiffusivity();
    plain = level ? null : shape.particleDiffusivity();
    weighted = level ? null : shape.weightedParticleDiffusivity();
    weightedPotential = new double[points];
    weightedDiffusivity = new double[points];
    SurfaceStress stress = new SurfaceStress(p, geometry);
    strengthTimesKelvin =
        SurfaceStress.HYDROSTATIC_SHARE
            * stress.perStoichiometry
            * stress.partialMolarVolume
            / Constants.GAS_CONSTANT;
  }

  /** Whether the parameters turn it on for a material. */
  public static boolean isOn(CellParameters p, MaterialId id) {
    return p.get(
            id.pick(
                Parameter.NEGATIVE_STRESS_DIFFUSION,
                Parameter.NEGATIVE_SECONDARY_STRESS_DIFFUSION,
                Parameter.POSITIVE_STRESS_DIFFUSION,
                Parameter.POSITIVE_SECONDARY_STRESS_DIFFUSION))
        != 0;
  }

  public void setTemperature(Temperature temperature) {
    strength = strengthTimesKelvin / temperature.kelvin;
  }

  @Override
  public void evaluate(double[] concentration, double[] potential, double[] diffusivity) {
    if (plain == null) {
      evaluateLevel(concentration, potential, diffusivity);
      return;
    }
    plain.evaluate(concentration, potential, diffusivity);
    weighted.evaluate(concentration, weightedPotential, weightedDiffusivity);
    for (int k = 0; k < potential.length; k++) {
      potential[k] += strength * weightedPotential[k];
      diffusivity[k] += strength * weightedDiffusivity[k];
    }
  }

  /** Beyond empty and full the diffusivity stays as it is there, as in a table. */
  private void evaluateLevel(double[] concentration, double[] potential, double[] diffusivity) {
    double theta = strength;
    for (int k = 0; k < potential.length; k++) {
      double x = concentration[k];
      // This is x held from 0 to 1, in a form that a compiler does for two points at a time.
      double within = (1 + Math.abs(x) - Math.abs(x - 1)) / 2;
      potential[k] = x + theta * within * (x - within / 2);
      diffusivity[k] = 1 + theta * within;
    }
  }
}
