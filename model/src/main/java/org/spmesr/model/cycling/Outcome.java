package org.spmesr.model.cycling;

import org.spmesr.model.Limit;

/**
 * How a run ended.
 *
 * @param limit what the cell met if the reason is {@link Reason#LIMIT}, and otherwise none
 * @param message the reason in words, with the cycle and the step
 * @param end the cell after the last complete cycle; a cycle that was cut short leaves no trace
 */
public record Outcome(Reason reason, Limit limit, String message, Checkpoint end) {
  /** Why a run ended. */
  public enum Reason {
    /** All cycles were run. */
    COMPLETED,
    /** The state of health fell to the one asked for. */
    SOH_REACHED,
    /** The cell met a bound of the model, or a voltage limit at which it is set to stop. */
    LIMIT,
    /** Every step of a cycle ended as it began. */
    STALLED,
    /** A step without a time went on for far longer than its condition could need. */
    ENDLESS_STEP,
    /** {@link Cycler#stop()} was called. */
    STOPPED,
    /** The equations had no solution. */
    FAILED
  }
}
