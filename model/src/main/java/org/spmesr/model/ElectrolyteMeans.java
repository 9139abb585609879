package org.spmesr.model;

import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Simpson;
import org.spmesr.model.numerics.Stiffness;

/** What SPMe+SR needs of the electrolyte, when the reactions are uniform across each electrode. */
final class ElectrolyteMeans {
  /** The largest reaction current over the exchange current that the logarithms are sized for. */
  private static final double LARGEST_RATIO = 1e15;

  private final Mesh mesh;
  private final Electrolyte electrolyte;
  private final double[] work;

  /** The ohmic drop over half an element for each A/m2 of the cell, at each Gauss point. */
  private final double[] drop;

  /** The mean of ln c over each electrode. */
  double negativeLog;

  double positiveLog;

  /** The mean concentration of the negative electrode. */
  double negativeMean;

  /** The least concentration on each side of the cell, with the separator in both. */
  double negativeLeast;

  double positiveLeast;

  /** The resistance between the electrodes' mean potentials in Ohm m2, before the temperature. */
  double resistance;

  /** ln c at each negative point, minus its mean. */
  final double[] logOffset;

  /** The resistance from the collector to each negative point, minus its mean. */
  final double[] resistanceOffset;

  private boolean hasOffsets;

  ElectrolyteMeans(Mesh mesh, Electrolyte electrolyte) {
    this.mesh = mesh;
    this.electrolyte = electrolyte;
    work = new double[Math.max(mesh.negative, mesh.positive) + 1];
    drop = new double[mesh.points - 1];
    logOffset = new double[mesh.negative + 1];
    resistanceOffset = new double[mesh.negative + 1];
  }

  /** Follows a change in the concentrations or the pores. */
  void update() {
    electrolyte.updateProperties();
    double[] c = electrolyte.concentration;
    negativeLog = Simpson.meanLog(electrolyte.floored, 0, mesh.negative);
    positiveLog = Simpson.meanLog(electrolyte.floored, mesh.positiveStart, mesh.positive);
    negativeLeast = Elementary.least(c, 0, mesh.positiveStart);
    positiveLeast = Elementary.least(c, mesh.negative + 1, mesh.points);
    double sum = 0;
    for (int g = 0; g < drop.length; g += 2) {
      drop[g] = mesh.share[g] * electrolyte.leftResistance(g);
      drop[g + 1] = mesh.share[g + 1] * electrolyte.rightResistance(g);
      sum += mesh.share[g] * drop[g] + mesh.share[g + 1] * drop[g + 1];
    }
    resistance = sum;
    hasOffsets = false;
  }

  /** Brings the two offsets and {@link #negativeMean} up to date. */
  void updateOffsets() {
    if (hasOffsets) {
      return;
    }
    hasOffsets = true;
    negativeMean = Simpson.mean(mesh.negativeWeights, electrolyte.floored, 0);
    double total = 0;
    resistanceOffset[0] = 0;
    for (int k = 0; k < mesh.negative; k += 2) {
      // The gradient is linear in each element, through its values at the Gauss points.
      double left = drop[k];
      double right = drop[k + 1];
      resistanceOffset[k + 1] =
          total + (left + right) / 2 - (right - left) * (0.25 / Stiffness.GAUSS);
      total += left + right;
      resistanceOffset[k + 2] = total;
    }
    double mean = Simpson.mean(mesh.negativeWeights, resistanceOffset, 0);
    for (int k = 0; k < logOffset.length; k++) {
      resistanceOffset[k] -= mean;
      logOffset[k] = Elementary.log(electrolyte.floored[k]) - negativeLog;
    }
  }

  /** The mean of asinh(z / sqrt(c)) over the negative electrode. */
  double negativeAsinh(double z) {
    return meanAsinh(z, 0, mesh.negative, negativeLog);
  }

  double positiveAsinh(double z) {
    return meanAsinh(z, mesh.positiveStart, mesh.positive, positiveLog);
  }

  /** asinh(z / sqrt(c)) = ln(z + sqrt(z^2 + c)) - ln(c) / 2, and the mean of ln c is at hand. */
  private double meanAsinh(double z, int first, int intervals, double meanLog) {
    if (z == 0) {
      return 0;
    }
    double size = Elementary.min(Math.abs(z), LARGEST_RATIO);
    double square = size * size;
    for (int k = 0; k <= intervals; k++) {
      work[k] = size + Math.sqrt(square + electrolyte.floored[first + k]);
    }
    double mean = Simpson.meanLog(work, 0, intervals) - meanLog / 2;
    return z > 0 ? mean : -mean;
  }

  /** The derivative of {@link #negativeAsinh}. */
  double negativeAsinhSlope(double z) {
    return meanAsinhSlope(z, 0, mesh.negativeWeights);
  }

  double positiveAsinhSlope(double z) {
    return meanAsinhSlope(z, mesh.positiveStart, mesh.positiveWeights);
  }

  private double meanAsinhSlope(double z, int first, double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] / Math.sqrt(z * z + electrolyte.floored[first + k]);
    }
    return sum;
  }
}
