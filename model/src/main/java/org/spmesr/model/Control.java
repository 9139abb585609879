package org.spmesr.model;

/** What a step's demand means. The ordinal is the FMU's {@code control} code. */
public enum Control {
  /** Amperes, positive on discharge. */
  CURRENT,
  /** Watts, positive on discharge. */
  POWER,
  /** Volts at the terminals. */
  VOLTAGE
}
