package org.spmesr.model;

/**
 * A running total with Kahan's compensation. Millions of equal small increments would otherwise all
 * round the same way, and charge and lithium would drift.
 */
final class Sum {
  private double total;
  private double excess;

  void set(double value) {
    total = value;
    excess = 0;
  }

  void add(double value) {
    double corrected = value - excess;
    double next = total + corrected;
    excess = next - total - corrected;
    total = next;
  }

  double value() {
    return total;
  }

  void transfer(Memory memory) {
    total = memory.carry(total);
    excess = memory.carry(excess);
  }
}
