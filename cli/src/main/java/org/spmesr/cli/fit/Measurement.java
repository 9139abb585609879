package org.spmesr.cli.fit;

import org.spmesr.model.CellParameters;

/** Data that a cell can be compared with, from any number of threads. */
interface Measurement {
  String name();

  /** What the data is plotted against, with its unit. */
  String axis();

  /** Runs a cell through what was measured. */
  Comparison compare(CellParameters cell);
}
