package org.spmesr.model.cycling;

import org.spmesr.model.Control;

/** A current, power or voltage as a sentence gives it: in A, W or V, or as a C-rate. */
record Amount(Control kind, double value, boolean isRate) {
  static final Amount NO_CURRENT = new Amount(Control.CURRENT, 0, false);

  /** In A, W or V, for a cell of that nominal capacity in A.h. */
  double si(double nominalCapacity) {
    return isRate ? value * nominalCapacity : value;
  }

  Amount negated() {
    return value == 0 ? this : new Amount(kind, -value, isRate);
  }
}
