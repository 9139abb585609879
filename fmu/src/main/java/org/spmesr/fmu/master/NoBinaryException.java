package org.spmesr.fmu.master;

import java.io.IOException;
import org.spmesr.fmu.archive.FmuArchive;

/** An FMU with no library that runs on this computer. The message says how to build one. */
public final class NoBinaryException extends IOException {
  private static final long serialVersionUID = 1L;

  NoBinaryException(FmuArchive archive, String complaint) {
    super(archive.name() + ": " + complaint + (archive.hasSources() ? ADVICE : ", and no sources"));
  }

  private static final String ADVICE =
      """
      .
      To build one from the FMU's sources, with a C compiler and CMake installed:
          spmesr package --out MY.fmu      (or take a copy of your own FMU)
          pip install fmpy
          fmpy compile MY.fmu
      Then run with --fmu MY.fmu.""";
}
