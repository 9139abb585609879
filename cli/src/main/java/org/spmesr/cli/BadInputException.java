package org.spmesr.cli;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A mistake in what the user gave. The command ends with status 2 and prints the message, which
 * names the file, line or variable, the cause and, where there is one, the flag that settles it.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A complaint that starts in lower case and has no full stop. */
  public BadInputException(String message) {
    super(message);
  }

  /** A complaint with the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A complaint about a whole file. */
  public BadInputException(Path file, String message) {
    super(file + ": " + message);
  }

  /** A complaint about one line, counted from 1. */
  public BadInputException(Path file, long line, String message) {
    super(file + ", line " + line + ": " + message);
  }

  /** The complaint for an input that could not be opened or read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException("cannot read " + file + ": " + Messages.reason(cause), cause);
  }
}
