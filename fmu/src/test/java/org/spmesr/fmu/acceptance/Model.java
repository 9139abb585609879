package org.spmesr.fmu.acceptance;

import java.util.Locale;

/** The models behind the FMU's one interface. The ordinal is {@code modelType}. */
enum Model {
  SPME,
  DFN;

  /** As in the names of the expected results. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
