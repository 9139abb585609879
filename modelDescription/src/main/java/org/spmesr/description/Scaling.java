package org.spmesr.description;

/** How a quantity at the terminals of a pack of equal cells follows from that of one cell. */
enum Scaling {
  /** The variable is for one cell, whatever the pack. */
  ONE_CELL,
  /** Voltages add along a string. */
  SERIES,
  /** Currents and charges add across strings. */
  PARALLEL,
  /** Powers add over all cells. */
  ALL_CELLS,
  /** A voltage over a current. */
  RESISTANCE;

  /** The pack's value over one cell's. */
  double factor(int series, int parallel) {
    // Comparisons, as a switch on an enum costs a table look-up and a class check in native code.
    if (this == SERIES) {
      return series;
    }
    if (this == PARALLEL) {
      return parallel;
    }
    if (this == ALL_CELLS) {
      return (double) series * parallel;
    }
    return this == RESISTANCE ? (double) series / parallel : 1;
  }
}
