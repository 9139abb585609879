package org.spmesr.description;

/** The categories under which the FMU logs. Their names are those that FMI 2.0 standardises. */
public enum LogCategory {
  WARNING("logStatusWarning", "The cell has met a limit, and the run goes on"),
  DISCARD("logStatusDiscard", "A step has stopped at a limit, and the master should terminate"),
  ERROR("logStatusError", "Why a call has failed");

  private final String key;
  private final String description;

  LogCategory(String key, String description) {
    this.key = key;
    this.description = description;
  }

  /** The name in the model description and in calls to the logger. */
  public String key() {
    return key;
  }

  /** One line for users, without a full stop. */
  public String description() {
    return description;
  }
}
