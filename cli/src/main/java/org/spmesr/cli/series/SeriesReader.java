package org.spmesr.cli.series;

import java.util.ArrayList;
import java.util.List;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;
import org.spmesr.cli.series.Quantity.Unit;
import org.spmesr.model.Cell;
import org.spmesr.model.Control;
import org.spmesr.model.Parameter;

/** One pass over a table: checks every row, converts it to SI, and settles the sign. */
final class SeriesReader {
  static final long MOST_ROWS = 100_000_000;

  /** A column in use. */
  private record Channel(Quantity quantity, Column column, Unit unit) {
    @Override
    public String toString() {
      return quantity + " from " + column + " in " + unit.symbol();
    }
  }

  private final Table table;
  private final SeriesOptions options;
  private final Control control;
  private final Timeline timeline;
  private final Channel demand;
  private final Channel voltage;
  private final Channel temperature;
  private final Column mode;
  private final Rows rows;
  private final SignEvidence evidence = new SignEvidence();
  private String lastMode = "";
  private int direction;

  SeriesReader(Table table, SeriesOptions options, Control asked) {
    this.table = table;
    this.options = options;
    Channels channels = new Channels(table, options, asked);
    control = channels.control();
    boolean signed = control != Control.VOLTAGE;
    timeline = new Timeline(table, options, channels);
    demand = channel(channels, channels.demand());
    voltage = signed ? channel(channels, Quantity.VOLTAGE) : null;
    temperature = channel(channels, Quantity.TEMPERATURE);
    mode = signed ? channels.mode() : null;
    rows = new Rows(voltage != null, temperature != null, mode != null);
  }

  private static Channel channel(Channels channels, Quantity quantity) {
    Column column = channels.column(quantity);
    return column == null ? null : new Channel(quantity, column, channels.unit(quantity));
  }

  Series read() {
    while (table.next()) {
      double time = timeline.next();
      if (!Double.isNaN(time)) {
        readRow(time);
      }
    }
    if (options.timeStep != null && rows.count() > 0) {
      rows.holdLastUntil(timeline.next());
    }
    timeline.finish();
    if (!(rows.duration() > 0)) {
      throw new BadInputException(
          table.file(),
          "spans no time: a row's value holds until the next row, so it takes two rows with"
              + " different times, or --time-step");
    }
    if (rows.duration() * options.repeat > Cell.MAX_DURATION) {
      throw new BadInputException(
          table.file(),
          "would last %s s, and the limit is %s s; check --time-unit and --repeat"
              .formatted(
                  Messages.number(rows.duration() * options.repeat),
                  Messages.number(Cell.MAX_DURATION)));
    }
    table.note(describe());
    Sign sign = control == Control.VOLTAGE ? Sign.DISCHARGE_POSITIVE : settleSign();
    return new Series(control, rows, sign, options);
  }

  private void readRow(double time) {
    if (rows.count() == MOST_ROWS) {
      throw table.complaint("is past the limit of " + MOST_ROWS + " rows; split the file");
    }
    double load = demand.unit.toSi(table.number(demand.column));
    if (!Double.isFinite(load * options.scale)) {
      throw table.complaint("the " + demand.quantity + " is too large");
    }
    double volts = optional(voltage);
    double kelvin = optional(temperature);
    Parameter range = Parameter.FIXED_TEMPERATURE;
    if (!Double.isNaN(kelvin) && !range.accepts(kelvin)) {
      throw table.complaint(
          "%s gives %s K, outside %s to %s K; check --temperature-unit, or give --temperature-column none"
              .formatted(
                  temperature.column,
                  Messages.number(kelvin),
                  Messages.number(range.min()),
                  Messages.number(range.max())));
    }
    if (mode != null && !table.text(mode).equals(lastMode)) {
      lastMode = table.text(mode);
      direction = SignEvidence.direction(lastMode);
    }
    evidence.add(load, volts, direction);
    rows.add(time, load, volts, kelvin, direction);
  }

  private double optional(Channel channel) {
    return channel == null ? Double.NaN : channel.unit.toSi(table.optionalNumber(channel.column));
  }

  private String describe() {
    List<String> parts = new ArrayList<>(List.of(timeline.describe(), demand.toString()));
    if (rows.hasVoltage()) {
      parts.add("measured " + voltage);
    }
    if (rows.hasTemperature()) {
      parts.add(temperature.toString());
    }
    return String.join("; ", parts);
  }

  private Sign settleSign() {
    evidence.endStretch();
    Sign byMode = evidence.byMode();
    Sign shown = byMode != null ? byMode : evidence.byVoltage();
    String witness = byMode != null ? mode.toString() : "the voltage";
    if ((options.sign == null ? byMode : options.sign) == Sign.MODE
        && evidence.hasLoadWithoutMode()) {
      throw new BadInputException(
          table.file(),
          "the sign is to come from a mode, but a load flows in rows whose mode is neither charge nor discharge; give --mode-column or --sign"
              + table.listOfColumns());
    }
    if (options.sign != null) {
      if (shown != null && shown != options.sign && options.sign != Sign.MODE) {
        table.note("taking --sign " + options.sign + ", though " + witness + " suggests " + shown);
      }
      return options.sign;
    }
    if (byMode == null && evidence.looksUnsigned()) {
      throw new BadInputException(
          table.file(),
          ("the voltage both climbs and falls while %s keeps its sign; name the column that says"
                  + " charge or discharge with --mode-column, or give --sign")
              .formatted(demand.column));
    }
    if (shown == null) {
      if (!evidence.isAlwaysZero() && (voltage != null || evidence.isMostlyNegative())) {
        table.note(
            "nothing shows the sign of discharge, so it was taken as positive; if it is negative,"
                + " give --sign discharge-negative");
      }
      return Sign.DISCHARGE_POSITIVE;
    }
    table.note(
        switch (shown) {
          case MODE ->
              demand.column + " has no sign, so it was taken from " + mode + " (override: --sign)";
          case DISCHARGE_POSITIVE ->
              "discharge is positive, going by " + witness + " (override: --sign)";
          case DISCHARGE_NEGATIVE ->
              "discharge is negative, going by " + witness + " (override: --sign)";
        });
    // A user who knows that the file's discharge is negative may have meant to undo just that.
    if (options.scale < 0) {
      table.note("the negative --scale comes on top of that, and swaps charge and discharge");
    }
    return shown;
  }
}
