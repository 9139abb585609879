package powertrain;

/** A car on a level road, with its drivetrain and a driver. Speeds are in m/s, powers in W. */
final class Car {
  private static final double MASS = 1750; // kg, with the inertia of what rotates
  private static final double DRAG = 0.5 * 1.2 * 0.62; // kg/m: half of air density x Cd A
  private static final double ROLLING = 0.009 * MASS * 9.81; // N
  private static final double EFFICIENCY = 0.88; // from terminals to wheels, and back
  private static final double AUXILIARIES = 400;

  /** The mean speed and the flows of power in one step. */
  record Flows(
      double speed,
      double terminals,
      double drag,
      double rolling,
      double brakes,
      double drivetrain,
      double auxiliaries,
      boolean derated) {}

  private double speed;

  /** Reaches the wanted speed by the end of the step, or gets as near as the BMS allows. */
  Flows drive(double wanted, Bms allowed, double duration) {
    double auxiliaries = Math.min(AUXILIARIES, allowed.discharge());
    double most = (allowed.discharge() - auxiliaries) * EFFICIENCY;
    double least = -(allowed.charge() + auxiliaries) / EFFICIENCY;
    double next = wheelPower(wanted, duration) <= most ? wanted : speedFrom(most, wanted, duration);
    double wheels = wheelPower(next, duration);
    double motor = Math.max(wheels, least); // the friction brakes take the rest
    double electric = motor > 0 ? motor / EFFICIENCY : motor * EFFICIENCY;
    double mean = (speed + next) / 2;
    speed = next;
    return new Flows(
        mean,
        electric + auxiliaries,
        DRAG * mean * mean * mean,
        ROLLING * mean,
        motor - wheels,
        electric - motor,
        auxiliaries,
        next < wanted);
  }

  /** In J. */
  double kineticEnergy() {
    return MASS * speed * speed / 2;
  }

  private double wheelPower(double next, double duration) {
    double mean = (speed + next) / 2;
    return (MASS * (next - speed) / duration + DRAG * mean * mean + ROLLING) * mean;
  }

  private double speedFrom(double power, double tooFast, double duration) {
    double low = 0;
    double high = tooFast;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (wheelPower(middle, duration) > power) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
