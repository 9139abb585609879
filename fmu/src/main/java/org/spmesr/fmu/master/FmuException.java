package org.spmesr.fmu.master;

/** A call that the FMU refused. The message is the reason that it logged. */
public final class FmuException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FmuException(String message) {
    super(message);
  }
}
