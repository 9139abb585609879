package org.spmesr.model.cycling;

/** A step that can't be read, or that can't be run on the cell. The message quotes the step. */
public final class ProtocolException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  ProtocolException(String message) {
    super(message);
  }
}
