package org.spmesr.fmu.archive;

import java.io.IOException;

/** A file that is not the FMU that was asked for. The message names the file and the cause. */
public final class InvalidFmuException extends IOException {
  private static final long serialVersionUID = 1L;

  InvalidFmuException(String file, String complaint) {
    super(file + ": " + complaint);
  }
}
