package org.spmesr.model.relay;

import org.spmesr.model.Cell;
import org.spmesr.model.Control;
import org.spmesr.model.StepEnd;
import org.spmesr.model.Until;

/** Passes a cell's long steps to a {@link Twin}. */
public final class Relay {
  /** s: a shorter step has too few internal ones to pay for handing the cell over and back. */
  private static final double SHORTEST = 200;

  private final Twin twin;
  private final Errand errand;

  /** For cells with the parameters of this one, on one thread at a time. */
  public Relay(Cell cell, Twin twin) {
    this.twin = twin;
    errand = new Errand(cell);
  }

  /** Whether a step is long enough for {@link #advance}. */
  public static boolean suits(double duration) {
    return duration >= SHORTEST && duration <= Cell.MAX_DURATION;
  }

  /**
   * As {@link Cell#advance}, for a duration that {@link #suits}.
   *
   * @param control null for {@link Cell#dischargeThrough}
   */
  public StepEnd advance(
      Cell cell,
      Control control,
      double demand,
      double temperature,
      double duration,
      Until until,
      double threshold) {
    errand.set(control, demand, temperature, duration, until, threshold);
    // The twin can't refuse an argument, so a step of no length checks them here.
    errand.run(cell, 0);
    errand.write(cell);
    twin.answer(errand.values);
    return errand.read(cell);
  }
}
