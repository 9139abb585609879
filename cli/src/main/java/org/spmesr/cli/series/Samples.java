package org.spmesr.cli.series;

import org.spmesr.cli.series.Rows.Entry;

/**
 * A cursor over a {@link Series}. Each sample's demand and temperature hold until the next sample.
 * Time never falls, but may stand still.
 *
 * <p>An interpolated series follows each row with a staircase. Every stair has the ramp's value at
 * its middle, so the charge between two rows is exactly the ramp's.
 */
public final class Samples {
  /** A stair is at most this fraction of the demand's range, and this many kelvin, high. */
  private static final double STAIR_HEIGHT = 0.002;

  private static final double STAIR_KELVIN = 0.1;

  /** Unless that would make it shorter than this many seconds. */
  private static final double SHORTEST_STAIR = 0.01;

  private final Rows rows;
  private final Sign sign;
  private final double scale;
  private final int repeat;
  private final boolean interpolate;
  private Spool.Cursor cursor;
  private long rowsRead;
  private Entry row;
  private Entry ahead;
  private int stairs;
  private int stair;

  Samples(Rows rows, Sign sign, double scale, int repeat, boolean interpolate) {
    this.rows = rows;
    this.sign = sign;
    this.scale = scale;
    this.repeat = repeat;
    this.interpolate = interpolate;
    ahead = read();
  }

  /** Moves to the next sample; false after the last. */
  public boolean next() {
    if (stair < stairs) {
      stair++;
      return true;
    }
    if (ahead == null) {
      return false;
    }
    row = ahead;
    ahead = read();
    stair = 0;
    stairs = interpolate && ahead != null ? stairsToNextRow() : 0;
    return true;
  }

  /** The row after the current one, as it is to be used; null after the last. */
  private Entry read() {
    long pass = rowsRead / rows.count();
    if (pass == repeat) {
      return null;
    }
    boolean first = rowsRead++ % rows.count() == 0;
    cursor = first ? rows.cursor() : cursor;
    Entry entry = rows.next(cursor);
    double time = rows.timeInPass(entry.time(), pass);
    if (pass > 0) {
      // Rounding must leave neither a gap nor an overlap between two passes.
      time = first ? row.time() : Math.max(row.time(), time);
    }
    return new Entry(
        time,
        sign.apply(entry.demand(), entry.direction()) * scale,
        pass == 0 ? entry.voltage() : Double.NaN,
        entry.temperature(),
        entry.direction());
  }

  private int stairsToNextRow() {
    // A range that is only noise on a constant demand needs no fine stairs.
    double height = STAIR_HEIGHT * Math.abs(scale) * Math.max(rows.range(), 0.1 * rows.peak());
    double needed = height == 0 ? 0 : Math.abs(ahead.demand() - row.demand()) / height;
    if (rows.hasTemperature()) {
      needed = Math.max(needed, Math.abs(ahead.temperature() - row.temperature()) / STAIR_KELVIN);
    }
    return (int) Math.ceil(Math.min(needed, (ahead.time() - row.time()) / SHORTEST_STAIR));
  }

  /** Whether this is a row of the file, and not a stair between two. */
  public boolean isRow() {
    return stair == 0;
  }

  /** In s. */
  public double time() {
    return isRow() ? row.time() : row.time() + (ahead.time() - row.time()) * (stair - 1) / stairs;
  }

  /** In A, W or V; positive on discharge. */
  public double demand() {
    return isRow() ? row.demand() : atMiddle(row.demand(), ahead.demand());
  }

  /** In V, measured with this sample's demand flowing; NaN where there is none, or in a repeat. */
  public double voltage() {
    return isRow() ? row.voltage() : Double.NaN;
  }

  /** In K; NaN if the series has none. */
  public double temperature() {
    return isRow() ? row.temperature() : atMiddle(row.temperature(), ahead.temperature());
  }

  private double atMiddle(double from, double to) {
    return from + (to - from) * (stair - 0.5) / stairs;
  }
}
