package org.spmesr.cli.series;

import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;
import org.spmesr.cli.series.Quantity.Unit;
import org.spmesr.cli.series.SeriesOptions.BackwardTime;

/** Gives each row of a table its time in seconds, which never falls. */
final class Timeline {
  /** Unix time in seconds stays below this; a count from 1970 in a smaller unit is above it. */
  private static final double LARGEST_PLAIN_TIME = 1e11;

  private final Table table;
  private final SeriesOptions options;
  private final Column column;
  private Unit unit;
  private Clock clock;
  private Column dates;
  private long rows;
  private double reached = Double.NEGATIVE_INFINITY;
  private double offset;
  private BadInputException unlessNextRowGoesOn;
  private long falls;
  private long firstFall;

  Timeline(Table table, SeriesOptions options, Channels channels) {
    this.table = table;
    this.options = options;
    column = channels.column(Quantity.TIME);
    if (column == null) {
      return;
    }
    String first = table.sample(column).get(0);
    if (!DecimalMark.isNumber(first) && Clock.canRead(first)) {
      dates = Clock.hasDate(first) || first.matches("0+:00\\b.*") ? null : columnOfDates(false);
      clock =
          new Clock(
              options.dateOrder,
              leadingUnit(channels),
              table.sample(dates == null ? column : dates));
    } else {
      unit = channels.statedUnit(Quantity.TIME);
      unit = unit == null ? unstatedUnit(first) : unit;
    }
  }

  private double leadingUnit(Channels channels) {
    if (options.unit(Quantity.TIME) != null) {
      return channels.statedUnit(Quantity.TIME).factor() >= 3600 ? 3600 : 60;
    }
    String label = (column.label() + column.unit()).toLowerCase(Locale.ROOT);
    return label.contains("h:m") || dates != null ? 3600 : label.contains(":s") ? 60 : Double.NaN;
  }

  /** A column of dates with, or without, a time of day; null if there is none. */
  private Column columnOfDates(boolean withTime) {
    for (Column candidate : table.columns()) {
      String first = table.sample(candidate).get(0);
      if (Clock.hasDate(first) && first.contains(":") == withTime) {
        return candidate;
      }
    }
    return null;
  }

  /** Seconds, unless a wall clock in the same table shows otherwise: Maccor may count minutes. */
  private Unit unstatedUnit(String first) {
    NumberStyle style = table.style(column);
    if (column.label().matches("(?i).*date.*") || style.parse(first) > LARGEST_PLAIN_TIME) {
      throw new BadInputException(
          table.file(),
          column
              + " counts in an unknown unit; give --time-unit, such as d for a spreadsheet's"
              + " dates or ms for Unix time in milliseconds");
    }
    Column wall = columnOfDates(true);
    double ratio = wall == null ? 1 : secondsPerCount(table.sample(wall), table.sample(column));
    for (Unit candidate : Quantity.TIME.units()) {
      if (candidate.factor() != 1 && Math.abs(ratio / candidate.factor() - 1) < 0.25) {
        table.note(
            "%s counts in %s, going by %s (override: --time-unit)"
                .formatted(column, candidate.symbol(), wall));
        return candidate;
      }
    }
    return Quantity.TIME.baseUnit();
  }

  /** Over the rows up to the first that cannot be read; NaN if they span too little to tell. */
  private double secondsPerCount(List<String> stamps, List<String> counts) {
    Clock wall = new Clock(options.dateOrder, Double.NaN, stamps);
    NumberStyle style = table.style(column);
    double ratio = Double.NaN;
    try {
      for (int i = 0; i < stamps.size(); i++) {
        double seconds = wall.next(stamps.get(i));
        double count = style.parse(counts.get(i)) - style.parse(counts.get(0));
        ratio = seconds >= 10 && count > 0 ? seconds / count : ratio;
      }
      return ratio;
    } catch (DateTimeException e) {
      return ratio;
    }
  }

  /** Where the times come from, for the user. */
  String describe() {
    if (column == null) {
      return "a row every " + Messages.number(options.timeStep, 9) + " s";
    }
    return "time from "
        + (dates == null ? "" : dates + " and ")
        + column
        + (clock == null ? " in " + unit.symbol() : ", counted from its first row");
  }

  /** The time of the table's current row, or NaN if the row is to be left out. */
  double next() {
    if (column == null) {
      return Series.tidy(rows++ * options.timeStep);
    }
    double stamp = stamp();
    double time = offset == 0 ? stamp : Series.tidy(stamp + offset);
    if (time >= reached) {
      unlessNextRowGoesOn = null;
      reached = time;
      return time;
    }
    firstFall = falls++ == 0 ? table.line() : firstFall;
    if (options.backwardTime == BackwardTime.CONTINUE) {
      offset = reached - stamp;
      return reached;
    }
    if (options.backwardTime == null) {
      refuseFall(time);
    }
    return Double.NaN;
  }

  /** Some cyclers stamp the first row of each step with 0, and then go on as before. */
  private void refuseFall(double time) {
    if (unlessNextRowGoesOn != null) {
      throw unlessNextRowGoesOn;
    }
    unlessNextRowGoesOn =
        table.complaint(
            ("time falls from %s s to %s s; give --backward-time skip to leave out such rows,"
                    + " --backward-time continue if the clock starts again, or another"
                    + " --time-column")
                .formatted(Messages.number(reached, 12), Messages.number(time, 12)));
    if (time != 0) {
      throw unlessNextRowGoesOn;
    }
  }

  private double stamp() {
    if (clock == null) {
      double count = table.number(column);
      return unit.factor() == 1 ? count : Series.tidy(unit.toSi(count));
    }
    String text = (dates == null ? "" : table.text(dates) + " ") + table.text(column);
    try {
      return clock.next(text);
    } catch (DateTimeException e) {
      throw table.complaint(Messages.quote(text) + " in " + column + " " + e.getMessage());
    }
  }

  /** Call after the last row: tells the user of rows that were moved or left out. */
  void finish() {
    if (unlessNextRowGoesOn != null) {
      throw unlessNextRowGoesOn;
    }
    if (falls > 0) {
      boolean continued = options.backwardTime == BackwardTime.CONTINUE;
      table.note(
          "time falls back in %s %s, first in line %s; %s (override: --backward-time)"
              .formatted(
                  falls,
                  falls == 1 ? "row" : "rows",
                  firstFall,
                  continued ? "it goes on from the time reached" : "such rows were left out"));
    }
  }
}
