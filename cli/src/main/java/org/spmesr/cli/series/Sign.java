package org.spmesr.cli.series;

import java.util.Locale;

/** How a file tells discharge from charge. */
enum Sign {
  DISCHARGE_POSITIVE,
  DISCHARGE_NEGATIVE,
  MODE;

  /** The demand with discharge positive. The direction is the mode column's: 1, -1 or 0. */
  double apply(double demand, double direction) {
    return switch (this) {
      case DISCHARGE_POSITIVE -> demand;
      case DISCHARGE_NEGATIVE -> 0 - demand;
      case MODE -> direction < 0 ? 0 - Math.abs(demand) : Math.abs(demand);
    };
  }

  /** The value of {@code --sign}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
