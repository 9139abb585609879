package org.spmesr.model.cycling;

import org.spmesr.model.Limit;
import org.spmesr.model.cycling.Outcome.Reason;

/** A step that can't be finished. The message follows the step's name: "met a limit". */
final class Halt extends Exception {
  private static final long serialVersionUID = 1L;

  private final Reason reason;
  private final Limit limit;

  Halt(Reason reason, String message) {
    this(reason, Limit.NONE, message);
  }

  Halt(Reason reason, Limit limit, String message) {
    super(message, null, false, false);
    this.reason = reason;
    this.limit = limit;
  }

  /** The same, with words put before the message. */
  Halt in(String place) {
    return new Halt(reason, limit, place + " " + getMessage());
  }

  Outcome outcome(Checkpoint end) {
    return new Outcome(reason, limit, getMessage(), end);
  }
}
