package org.spmesr.cli.fit;

import org.spmesr.cli.Messages;

/** What a fit compares, with the sizes by which its errors are judged. */
enum Quantity {
  /** In V. */
  VOLTAGE("Voltage [V]", "mV", 1e3, 1e-3, 0.05),
  /** As a fraction of the first capacity. */
  CAPACITY("Relative capacity", "%", 100, 2e-4, 0.02);

  final String label;
  final String errorUnit;
  final double errorScale;

  /** No measurement is trusted further than this, however well it is met. */
  final double resolution;

  /** A larger rms error is worth a warning. */
  final double poor;

  Quantity(String label, String errorUnit, double errorScale, double resolution, double poor) {
    this.label = label;
    this.errorUnit = errorUnit;
    this.errorScale = errorScale;
    this.resolution = resolution;
    this.poor = poor;
  }

  /** An error with its unit, to three digits but no finer than matters. */
  String describe(double error) {
    return Messages.number(Math.rint(error * errorScale * 1e3) / 1e3, 3) + " " + errorUnit;
  }
}
