package powertrain;

/** The power in W that the pack may give and take in the next step. */
record Bms(double discharge, double charge) {
  private static final double MAX_DISCHARGE = 150e3;
  private static final double MAX_CHARGE = 60e3;
  private static final double MIN_VOLTAGE = 2.8 * Pack.SERIES;
  private static final double MAX_VOLTAGE = 4.19 * Pack.SERIES;

  /** Derates when nearly empty or full, hot or (for charge) cold, and short of a voltage limit. */
  static Bms limits(Pack pack) {
    double soc = pack.get("soc");
    double celsius = pack.temperature() - 273.15;
    double heat = ramp(celsius, 60, 45);
    double discharge = MAX_DISCHARGE * heat * ramp(soc, 0, 0.2);
    double charge = MAX_CHARGE * heat * ramp(soc, 1, 0.9) * ramp(celsius, 0, 15);
    return new Bms(
        Math.max(0, Math.min(discharge, powerAt(MIN_VOLTAGE, pack))),
        Math.max(0, Math.min(charge, -powerAt(MAX_VOLTAGE, pack))));
  }

  /** The power that would bring the terminals to a voltage at once. */
  private static double powerAt(double voltage, Pack pack) {
    double change = (pack.get("voltage") - voltage) / pack.get("resistance");
    return voltage * (pack.get("actualCurrent") + change);
  }

  private static double ramp(double value, double zeroAt, double oneAt) {
    return Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt)));
  }
}
