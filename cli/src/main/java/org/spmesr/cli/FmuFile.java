package org.spmesr.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.spmesr.fmu.archive.FmuArchive;
import org.spmesr.fmu.archive.InvalidFmuException;

/** An FMU that a user may name on the command line. */
public final class FmuFile {
  private FmuFile() {}

  /**
   * The FMU in that file, or the built-in one for null.
   *
   * @throws BadInputException if the file cannot be read or is no FMU
   */
  public static FmuArchive read(Path file) throws IOException {
    if (file == null) {
      return FmuArchive.builtIn();
    }
    try {
      return FmuArchive.read(file);
    } catch (InvalidFmuException e) {
      throw new BadInputException(e.getMessage(), e);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
