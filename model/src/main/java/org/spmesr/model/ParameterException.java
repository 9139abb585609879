package org.spmesr.model;

/** A parameter or curve that no cell can have. The message starts with its public name. */
public final class ParameterException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String key;

  ParameterException(String key, String complaint) {
    super(key + " " + complaint);
    this.key = key;
  }

  /** The public name of what was refused. */
  public String key() {
    return key;
  }
}
