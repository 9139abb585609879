package org.spmesr.model.state;

import org.spmesr.model.numerics.Hash;

/**
 * Carries a cell's inner state to or from a flat array. Each part of the model lists its fields
 * once, in a {@code transfer} method that serves both ways.
 */
public final class Memory {
  /** Raise this with any change to what is transferred or to its meaning. */
  private static final int LAYOUT = 10;

  private boolean loading;
  private final double[] values;
  private int position;

  private Memory(boolean loading, double[] values) {
    this.loading = loading;
    this.values = values;
  }

  /** Saves into an array. What has no room there is only counted, for {@link #length}. */
  public static Memory forSaving(double[] values) {
    return new Memory(false, values);
  }

  /** Starts again at the first value, either way. */
  public void rewind(boolean toLoad) {
    loading = toLoad;
    position = 0;
  }

  /** How many values have been carried. */
  public int length() {
    return position;
  }

  /** Null unless the array is what {@link #seal} gave, in this release and for that cell. */
  public static Memory forLoading(double[] sealed, long cell) {
    int length = sealed.length - 1;
    boolean whole = length > 0 && sealed[length] == checksum(sealed, length, cell);
    return whole ? new Memory(true, sealed) : null;
  }

  /** Fills the one place that saving has left with a checksum, also of the cell's fingerprint. */
  public double[] seal(long cell) {
    values[position] = checksum(values, position, cell);
    return values;
  }

  /** Whether loading has used every value, and no more. */
  public boolean isUsedUp() {
    return position == values.length - 1;
  }

  public boolean isLoading() {
    return loading;
  }

  /** Saves and returns the value, or returns the loaded one in its place. */
  public double carry(double value) {
    int at = position++;
    if (loading) {
      return at < values.length ? values[at] : 0;
    }
    if (at < values.length) {
      values[at] = value;
    }
    return value;
  }

  public int carry(int value) {
    return (int) carry((double) value);
  }

  public boolean carry(boolean value) {
    return carry(value ? 1.0 : 0.0) != 0;
  }

  public void carry(double[] array) {
    boolean fits = array.length <= values.length - position;
    if (fits && loading) {
      System.arraycopy(values, position, array, 0, array.length);
    } else if (fits) {
      System.arraycopy(array, 0, values, position, array.length);
    }
    position += array.length;
  }

  private static double checksum(double[] values, int length, long cell) {
    long hash = Hash.mix(cell, LAYOUT);
    for (int k = 0; k < length; k++) {
      hash = Hash.mix(hash, values[k]);
    }
    return hash >>> 12;
  }
}
