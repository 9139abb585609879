package org.spmesr.model;

/** Irreversible plating from the electrolyte (Yang et al. 2017), at the rate k c e. */
final class LithiumPlating extends SideReaction {
  LithiumPlating(CellParameters p) {
    super(
        p.get(Parameter.PLATING_MOLAR_VOLUME),
        p.get(Parameter.PLATING_TRANSFER_COEFFICIENT),
        p.get(Parameter.PLATING_POTENTIAL),
        p.get(Parameter.PLATING_ACTIVATION_ENERGY));
    setRateConstant(p.get(Parameter.PLATING_RATE_CONSTANT));
  }

  @Override
  void tune(Parameter parameter, double value) {
    if (parameter == Parameter.PLATING_RATE_CONSTANT) {
      setRateConstant(value);
    }
  }

  @Override
  double rate(double drive, double salt, double thickness) {
    return scaledRateConstant * drive * salt;
  }
}
