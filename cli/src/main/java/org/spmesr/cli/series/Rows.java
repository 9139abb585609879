package org.spmesr.cli.series;

import java.util.DoubleSummaryStatistics;

/** A file's rows in SI units, with the demand's sign still the file's own. */
final class Rows {
  /** One row. The direction is 1 in and after a discharge, and -1 in and after a charge. */
  record Entry(double time, double demand, double voltage, double temperature, double direction) {}

  private final boolean storesVoltage;
  private final boolean storesTemperature;
  private final boolean storesDirection;
  private final Spool spool;
  private final DoubleSummaryStatistics demands = new DoubleSummaryStatistics();
  private boolean hasVoltage;
  private double start;
  private double firstTemperature = Double.NaN;
  private Entry last = new Entry(0, 0, Double.NaN, Double.NaN, 0);

  Rows(boolean voltage, boolean temperature, boolean direction) {
    storesVoltage = voltage;
    storesTemperature = temperature;
    storesDirection = direction;
    spool = new Spool(2 + (voltage ? 1 : 0) + (temperature ? 1 : 0) + (direction ? 1 : 0));
  }

  /** A missing temperature (NaN) or direction (0) is that of the row before. */
  void add(double time, double demand, double voltage, double temperature, int direction) {
    start = count() == 0 ? time : start;
    hasVoltage |= !Double.isNaN(voltage);
    firstTemperature = hasTemperature() ? firstTemperature : temperature;
    demands.accept(demand);
    last =
        new Entry(
            time,
            demand,
            voltage,
            Double.isNaN(temperature) ? last.temperature : temperature,
            direction == 0 ? last.direction : direction);
    spool.put(time);
    spool.put(demand);
    if (storesVoltage) {
      spool.put(voltage);
    }
    if (storesTemperature) {
      spool.put(last.temperature);
    }
    if (storesDirection) {
      spool.put(last.direction);
    }
  }

  void holdLastUntil(double time) {
    add(time, last.demand, Double.NaN, Double.NaN, 0);
  }

  /** The entry at a cursor from {@link #cursor}, which moves on. */
  Entry next(Spool.Cursor cursor) {
    double time = cursor.next();
    double demand = cursor.next();
    double voltage = storesVoltage ? cursor.next() : Double.NaN;
    double temperature = storesTemperature ? cursor.next() : Double.NaN;
    return new Entry(
        time,
        demand,
        voltage,
        Double.isNaN(temperature) ? firstTemperature : temperature,
        storesDirection ? cursor.next() : 0);
  }

  Spool.Cursor cursor() {
    return spool.new Cursor();
  }

  long count() {
    return demands.getCount();
  }

  double start() {
    return start;
  }

  double end() {
    return last.time;
  }

  /** When a row comes in a pass counted from 0, if passes follow each other end to end. */
  double timeInPass(double time, long pass) {
    return pass == 0 ? time : Series.tidy(time + pass * duration());
  }

  double duration() {
    return last.time - start;
  }

  boolean hasVoltage() {
    return hasVoltage;
  }

  boolean hasTemperature() {
    return !Double.isNaN(firstTemperature);
  }

  /** The largest magnitude of the demand. */
  double peak() {
    return Math.max(demands.getMax(), -demands.getMin());
  }

  /** From the least demand to the greatest. */
  double range() {
    return demands.getMax() - demands.getMin();
  }
}
