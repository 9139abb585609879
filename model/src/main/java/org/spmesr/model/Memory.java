package org.spmesr.model;

import java.util.Arrays;

/**
 * Carries a cell's inner state to or from a flat array. Each part of the model lists its fields
 * once, in a {@code transfer} method that serves both ways.
 */
final class Memory {
  /** Raise this with any change to what is transferred or to its meaning. */
  private static final int LAYOUT = 3;

  private final boolean loading;
  private double[] values;
  private int position;

  private Memory(boolean loading, double[] values) {
    this.loading = loading;
    this.values = values;
  }

  static Memory forSaving() {
    return new Memory(false, new double[256]);
  }

  /** Null unless the array is what {@link #seal} gave, in this release and for these parameters. */
  static Memory forLoading(double[] sealed, CellParameters parameters) {
    int length = sealed.length - 1;
    boolean whole = length > 0 && sealed[length] == checksum(sealed, length, parameters);
    return whole ? new Memory(true, sealed) : null;
  }

  /** The values saved, followed by a checksum. */
  double[] seal(CellParameters parameters) {
    double[] sealed = Arrays.copyOf(values, position + 1);
    sealed[position] = checksum(sealed, position, parameters);
    return sealed;
  }

  /** Whether loading has used every value, and no more. */
  boolean isUsedUp() {
    return position == values.length - 1;
  }

  boolean isLoading() {
    return loading;
  }

  /** Saves and returns the value, or returns the loaded one in its place. */
  double carry(double value) {
    if (loading) {
      return position < values.length ? values[position++] : 0;
    }
    if (position == values.length) {
      values = Arrays.copyOf(values, 2 * position);
    }
    values[position++] = value;
    return value;
  }

  int carry(int value) {
    return (int) carry((double) value);
  }

  boolean carry(boolean value) {
    return carry(value ? 1.0 : 0.0) != 0;
  }

  void carry(double[] array) {
    for (int k = 0; k < array.length; k++) {
      array[k] = carry(array[k]);
    }
  }

  private static double checksum(double[] values, int length, CellParameters parameters) {
    long hash = LAYOUT;
    for (double scalar : parameters.scalars()) {
      hash = mix(hash, scalar);
    }
    for (int k = 0; k < length; k++) {
      hash = mix(hash, values[k]);
    }
    return hash >>> 12;
  }

  private static long mix(long hash, double value) {
    long mixed = (hash ^ Double.doubleToRawLongBits(value + 0.0)) * 0x9e3779b97f4a7c15L;
    return mixed ^ (mixed >>> 29);
  }
}
