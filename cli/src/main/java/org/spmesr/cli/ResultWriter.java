package org.spmesr.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** A table of numbers as CSV, the same in every locale. Each number reads back to the same bits. */
public final class ResultWriter {
  private final Writer out;
  private final int columns;
  private final StringBuilder line = new StringBuilder();

  /** Writes the header. */
  public ResultWriter(Writer out, List<String> names) throws IOException {
    this.out = out;
    this.columns = names.size();
    out.write(CSVFormat.DEFAULT.format(names.toArray()) + "\n");
  }

  /** Writes one row, without flushing. NaN gives an empty field. */
  public void row(double... values) throws IOException {
    if (values.length != columns) {
      throw new IllegalArgumentException(values.length + " values for " + columns + " columns");
    }
    line.setLength(0);
    for (double value : values) {
      line.append(Double.isNaN(value) ? "" : format(value)).append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
    out.append(line);
  }

  /** The shortest text that reads back as this number; a whole number has no point. */
  public static String format(double value) {
    long whole = (long) value;
    return whole == value && Math.abs(value) < 1e15
        ? Long.toString(whole)
        : NumberOutput.toString(value, true);
  }
}
