package org.spmesr.wrapper;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.spmesr.model.Cell;

/**
 * The master's time. It only decides whether a step is in order: the cell always advances by
 * exactly the step's length, and the clock takes over each step's start, so rounding never adds up
 * here.
 */
final class Clock {
  /** A few units in the last place, as a fraction of a time. */
  private static final double ROUNDING = 0x1p-50;

  /** Masters that count whole microseconds are off by up to this, in s. */
  private static final double TICK = 1e-6;

  /** No tick excuses more than this share of a step. */
  private static final double SHARE_OF_STEP = 1e-3;

  private double start;
  private double stop = Double.POSITIVE_INFINITY;
  private double time;

  double time() {
    return time;
  }

  /** Starts anew, or says why not. */
  boolean setUp(double startTime, double stopTime, Log log) {
    if (!(Math.abs(startTime) <= Double.MAX_VALUE && stopTime >= startTime)) {
      log.error().text("the start time is ").number(startTime).text(" s and the stop time ");
      log.number(stopTime).text(" s, but the start must be finite and not after the stop");
      return false;
    }
    start = startTime;
    stop = stopTime;
    time = startTime;
    return true;
  }

  /** Whether a step may follow; if not, it says why. */
  boolean admits(double from, double length, Log log) {
    return from == time && length >= 0 && length <= Cell.MAX_DURATION && from + length <= stop
        || admitsWithRounding(from, length, log);
  }

  private boolean admitsWithRounding(double from, double length, Log log) {
    if (!(length >= 0 && length <= Cell.MAX_DURATION)) {
      log.error().text("the step size is ").number(length).text(" s, but must be from 0 to ");
      log.number(Cell.MAX_DURATION).text(" s");
      return false;
    }
    double rounding = ROUNDING * (Math.abs(start) + Math.abs(time) + length);
    double tick = length > 0 && SHARE_OF_STEP * length < TICK ? SHARE_OF_STEP * length : TICK;
    if (!(Math.abs(from - time) <= rounding + tick)) {
      log.error().text("the step starts at ").number(from).text(" s, but the cell is at ");
      log.number(time).text(" s: a gap of ").number(from - time).text(" s");
      return false;
    }
    double excess = from + length - stop - rounding - tick;
    // A master that adds up its steps has rounded once in each of them.
    if (excess > 0 && (excess > length / 2 || excess * length > rounding * (stop - start))) {
      log.error().text("the step ends at ").number(from + length);
      log.text(" s, after the stop time of ").number(stop).text(" s");
      return false;
    }
    return true;
  }

  void moveTo(double newTime) {
    time = newTime;
  }

  void write(DataOutputStream out) throws IOException {
    out.writeDouble(start);
    out.writeDouble(stop);
    out.writeDouble(time);
  }

  static Clock read(DataInputStream in) throws IOException {
    Clock clock = new Clock();
    clock.start = in.readDouble();
    clock.stop = in.readDouble();
    clock.time = in.readDouble();
    if (!(Double.isFinite(clock.start)
        && Double.isFinite(clock.time)
        && clock.stop >= clock.start)) {
      throw new IllegalArgumentException("the state has an impossible time");
    }
    return clock;
  }
}
