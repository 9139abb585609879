package org.spmesr.model;

/** Reads what {@link ByteWriter} wrote. Bytes that end early or claim too much are refused. */
final class ByteReader {
  private final byte[] bytes;
  private int position;

  ByteReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Reads a format's version number, and refuses one from a later release. */
  void readVersion(String what, int newest) {
    int version = readInt();
    if (version < 1 || version > newest) {
      throw new IllegalArgumentException(
          what + " has format version " + version + ", but this release reads 1 to " + newest);
    }
  }

  int readByte() {
    if (position == bytes.length) {
      throw new IllegalArgumentException("the data ends early, after " + position + " bytes");
    }
    return bytes[position++] & 0xff;
  }

  int readInt() {
    int value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      value |= readByte() << shift;
    }
    return value;
  }

  /** A count of items that each take at least the given number of the remaining bytes. */
  int readCount(int bytesEach) {
    int count = readInt();
    if (count < 0 || count > (bytes.length - position) / bytesEach) {
      throw new IllegalArgumentException("the data ends before its " + count + " items do");
    }
    return count;
  }

  double readDouble() {
    long low = readInt() & 0xffffffffL;
    return Double.longBitsToDouble(low | (long) readInt() << Integer.SIZE);
  }

  double[] readDoubles() {
    double[] values = new double[readCount(Double.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = readDouble();
    }
    return values;
  }

  String readText() {
    char[] text = new char[readCount(1)];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) readByte();
    }
    return new String(text);
  }

  void requireEnd() {
    if (position < bytes.length) {
      throw new IllegalArgumentException(
          "the data has " + (bytes.length - position) + " bytes too many");
    }
  }
}
