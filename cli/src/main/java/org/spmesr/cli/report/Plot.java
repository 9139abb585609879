package org.spmesr.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.spmesr.cli.ResultWriter;

/** Curves on one pair of axes. Plots of a page that have the same x label zoom together. */
public final class Plot {
  private static final MathContext X_DIGITS = new MathContext(10);
  private static final MathContext Y_DIGITS = new MathContext(6);

  /** How a curve is drawn. */
  public enum Style {
    LINE,
    DASHED,
    POINTS
  }

  private record Entry(String name, Trace trace, Style style, int colour) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Entry> entries = new ArrayList<>();

  /** An empty plot. A label carries its unit, as in {@code Voltage [V]}. */
  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Adds a solid line in the next colour. */
  public Plot line(String name, Trace trace) {
    return add(name, trace, Style.LINE, entries.size());
  }

  /** Adds a dashed line in the next colour. */
  public Plot dashed(String name, Trace trace) {
    return add(name, trace, Style.DASHED, entries.size());
  }

  /** Adds unconnected points in the next colour. */
  public Plot points(String name, Trace trace) {
    return add(name, trace, Style.POINTS, entries.size());
  }

  /** Adds a curve in a colour numbered from 0, so that related curves can share one. */
  public Plot add(String name, Trace trace, Style style, int colour) {
    entries.add(new Entry(name, trace, style, colour));
    return this;
  }

  String title() {
    return title;
  }

  boolean isEmpty() {
    return entries.stream().allMatch(entry -> entry.trace.isEmpty());
  }

  /** What plots.js draws. Curves without points are left out. */
  void writeTo(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("xLabel", xLabel);
    json.writeStringField("yLabel", yLabel);
    json.writeArrayFieldStart("curves");
    for (Entry entry : entries) {
      if (!entry.trace.isEmpty()) {
        double[][] points = entry.trace.points();
        json.writeStartObject();
        json.writeStringField("name", entry.name);
        json.writeStringField("style", entry.style.name().toLowerCase(Locale.ROOT));
        json.writeNumberField("colour", entry.colour);
        writeRounded(json, "x", points[0], X_DIGITS);
        writeRounded(json, "y", points[1], Y_DIGITS);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeRounded(
      JsonGenerator json, String name, double[] values, MathContext digits) throws IOException {
    json.writeArrayFieldStart(name);
    for (double value : values) {
      json.writeNumber(ResultWriter.format(new BigDecimal(value, digits).doubleValue()));
    }
    json.writeEndArray();
  }
}
