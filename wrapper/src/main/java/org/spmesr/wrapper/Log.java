package org.spmesr.wrapper;

import org.spmesr.description.LogCategory;

/**
 * Messages that wait for the end of a call, when the C layer hands them to the importer. Writing
 * one allocates nothing, so a step may do it.
 *
 * <p>A record is a status byte, the category and the text, the last two each ended by a zero byte.
 * Text that does not fit is cut off.
 */
final class Log {
  /** Room for one message about each limit. The C layer has the same number. */
  private static final int CAPACITY = 1024;

  private static final int DIGITS = 12;
  private static final long LEAST_MANTISSA = 100_000_000_000L;

  /** The reason for a failed call or a stopped run is no debugging message. */
  private static final int WITH_LOGGING_OFF = bit(LogCategory.ERROR) | bit(LogCategory.DISCARD);

  private final byte[] records = new byte[CAPACITY];
  private int size;
  private int categories;
  private boolean writing;

  Log(boolean on) {
    switchAll(on);
  }

  void switchAll(boolean on) {
    categories = on ? -1 : WITH_LOGGING_OFF;
  }

  /**
   * Turns categories on or off. Turning some on turns the other debugging messages off, as FMI
   * asks, but not the reasons for failures.
   *
   * @param mask made of {@link #bit}s
   */
  void select(boolean on, int mask) {
    categories = on ? mask | (categories & WITH_LOGGING_OFF) : categories & ~mask;
  }

  static int bit(LogCategory category) {
    return 1 << category.ordinal();
  }

  boolean isOn(LogCategory category) {
    return (categories & bit(category)) != 0;
  }

  Log warning() {
    return begin(Status.WARNING, LogCategory.WARNING);
  }

  Log discard() {
    return begin(Status.DISCARD, LogCategory.DISCARD);
  }

  Log error() {
    return begin(Status.ERROR, LogCategory.ERROR);
  }

  private Log begin(int status, LogCategory category) {
    writing = isOn(category) && size + category.key().length() + 3 < CAPACITY;
    if (writing) {
      records[size++] = (byte) status;
      records[size++] = 0;
      text(category.key());
      records[size++] = 0;
    }
    return this;
  }

  /** Adds printable ASCII as it is, and a question mark for anything else. */
  Log text(String text) {
    for (int i = 0; writing && i < text.length(); i++) {
      char c = text.charAt(i);
      put(c >= ' ' && c <= '~' ? c : '?');
    }
    return this;
  }

  /** Adds a number, rounded to 12 digits. */
  Log number(double value) {
    if (!writing) {
      return this;
    }
    if (value < 0) {
      put('-');
    }
    double magnitude = Math.abs(value);
    if (!(magnitude > 0 && magnitude <= Double.MAX_VALUE)) {
      return text(magnitude == 0 ? "0" : magnitude > 0 ? "infinity" : "NaN");
    }
    int exponent = DIGITS - 1;
    for (; magnitude < LEAST_MANTISSA; exponent--) {
      magnitude *= 10;
    }
    for (; magnitude + 0.5 >= 10 * LEAST_MANTISSA; exponent++) {
      magnitude /= 10;
    }
    long mantissa = (long) (magnitude + 0.5);
    if (exponent >= -4 && exponent < DIGITS) {
      putDigits(mantissa, exponent);
      return this;
    }
    putDigits(mantissa, 0);
    return text("e").number(exponent);
  }

  /** Writes a mantissa whose first digit stands for that power of ten. */
  private void putDigits(long mantissa, int exponent) {
    long rest = mantissa;
    long unit = LEAST_MANTISSA;
    for (int place = Math.max(exponent, 0); place >= 0 || rest > 0; place--) {
      if (place == -1) {
        put('.');
      }
      if (place > exponent) {
        put('0');
      } else {
        put((char) ('0' + rest / unit));
        rest %= unit;
        unit /= 10;
      }
    }
  }

  private void put(char c) {
    if (writing && size < CAPACITY) {
      records[size - 1] = (byte) c;
      records[size++] = 0;
    }
  }

  byte[] records() {
    return records;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }
}
