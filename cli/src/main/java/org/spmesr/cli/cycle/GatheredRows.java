package org.spmesr.cli.cycle;

import java.io.IOException;
import java.io.Writer;
import java.util.function.LongSupplier;

/**
 * Gathers rows that come in quick succession, as a write to a pipe can take a fifth of a cycle's
 * time. A {@link #flush} marks the end of a row, and only whole rows are passed on.
 */
final class GatheredRows extends Writer {
  /** ns after the last write, from which a row is passed on at once. */
  static final long PAUSE = 2_000_000;

  /** With one more row this still fits into a write that a pipe takes in one piece. */
  static final int FULL = 3000;

  private final Writer out;
  private final LongSupplier clock;
  private final StringBuilder held = new StringBuilder();
  private long lastWrite;

  /** The clock gives ns. */
  GatheredRows(Writer out, LongSupplier clock) {
    this.out = out;
    this.clock = clock;
    lastWrite = clock.getAsLong() - PAUSE;
  }

  @Override
  public void write(char[] text, int offset, int length) {
    held.append(text, offset, length);
  }

  @Override
  public void flush() throws IOException {
    if (held.length() >= FULL || clock.getAsLong() - lastWrite >= PAUSE) {
      passOn();
    }
  }

  /** Passes on the rest, and leaves the writer beneath open. */
  @Override
  public void close() throws IOException {
    if (!held.isEmpty()) {
      passOn();
    }
  }

  private void passOn() throws IOException {
    String rows = held.toString();
    held.setLength(0);
    out.write(rows);
    out.flush();
    lastWrite = clock.getAsLong();
  }
}
