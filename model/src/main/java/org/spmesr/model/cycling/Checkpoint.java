package org.spmesr.model.cycling;

import java.util.Objects;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;

/**
 * A cell between two cycles.
 *
 * @param cycles how many it has completed
 * @param time s that they took
 */
public record Checkpoint(CellState state, int cycles, double time) {
  /** Refuses a negative count or time. */
  public Checkpoint {
    Objects.requireNonNull(state, "state");
    if (cycles < 0 || !(time >= 0)) {
      throw new IllegalArgumentException("cycles and time must not be negative");
    }
  }

  /** A cell at rest, before its first cycle. */
  public static Checkpoint start(CellParameters parameters) {
    return new Checkpoint(new Cell(parameters).state(), 0, 0);
  }
}
