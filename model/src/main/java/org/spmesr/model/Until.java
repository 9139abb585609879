package org.spmesr.model;

/** A condition that ends a step at the instant when it becomes true, or at once if it is. */
public enum Until {
  /** No condition. */
  NEVER,
  /** The voltage is at or below a threshold in V. */
  VOLTAGE_BELOW,
  /** The voltage is at or above a threshold in V. */
  VOLTAGE_ABOVE,
  /** The magnitude of the current is at or below a threshold in A. */
  CURRENT_BELOW
}
