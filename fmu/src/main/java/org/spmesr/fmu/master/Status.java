package org.spmesr.fmu.master;

/** What an FMU answers to a call. The ordinal is the value of {@code fmi2Status}. */
public enum Status {
  OK,
  WARNING,
  /** The step ended early; {@link Instance#lastSuccessfulTime()} says when. */
  DISCARD,
  ERROR,
  FATAL,
  PENDING;

  private static final Status[] ALL = values();

  static Status of(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : FATAL;
  }
}
