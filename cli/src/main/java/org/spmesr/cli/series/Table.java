package org.spmesr.cli.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;

/**
 * The rows of a delimited file, one at a time, in flat memory. Preambles, comments, blank lines,
 * repeated headers and footers are passed over; any other flaw is a {@link BadInputException} with
 * its line.
 */
public final class Table implements AutoCloseable {
  private static final int MOST_COLUMNS_LISTED = 30;
  private static final Pattern MISSING = Pattern.compile("(?i)|-+|nan|#?n/?a|null|none");
  private static final Pattern SUMMARY = Pattern.compile("(?i)(total|sum|mean|average|end)\\b.*");

  private final Path file;
  private final TextSource source;
  private final Layout layout;
  private final DecimalMark decimal;
  private final Consumer<String> notes;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final NumberStyle[] styles;
  private Row row;
  private Row ahead;
  private Row footer;
  private int fieldsAhead;

  Table(Path file, TextSource source, Layout layout, DecimalMark decimal, Consumer<String> notes)
      throws IOException {
    this.file = file;
    this.source = source;
    this.layout = layout;
    this.decimal = decimal;
    this.notes = notes;
    if (layout.separator() == ' ') {
      source.readTabsAsSpaces();
    }
    parser = CSVParser.parse(source, Layout.format(layout.separator()).get());
    records = parser.iterator();
    styles = new NumberStyle[layout.columns().size()];
    do {
      readAhead();
    } while (ahead != null && ahead.line() < layout.sample().get(0).line());
  }

  /** The columns, from left to right. */
  public List<Column> columns() {
    return layout.columns();
  }

  /**
   * The column that a user named, by its label, its name without the unit or its number from 1.
   *
   * @param flag the flag that named it, for the message if there is no such column
   */
  public Column column(String name, String flag) {
    List<Column> found = columns().stream().filter(c -> c.label().equals(name.strip())).toList();
    if (found.isEmpty() && name.matches("\\d{1,6}")) {
      found = columns().stream().filter(c -> c.index() + 1 == Integer.parseInt(name)).toList();
    } else if (found.isEmpty()) {
      Column wanted = Column.of(0, name, "");
      found =
          columns().stream()
              .filter(c -> !c.label().isEmpty() && c.words().equals(wanted.words()))
              .filter(c -> digits(c.label()).equals(digits(name)))
              .filter(c -> wanted.unit().isEmpty() || wanted.unit().equalsIgnoreCase(c.unit()))
              .toList();
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    String cause = found.isEmpty() ? " matches no column" : " matches several; give a number";
    throw new BadInputException(file, flag + " " + Messages.quote(name) + cause + listOfColumns());
  }

  private static String digits(String text) {
    return text.replaceAll("\\D", "");
  }

  /** The end of a message that helps a user to name a column. */
  public String listOfColumns() {
    if (!hasHeader()) {
      return "; the file has no header, and its columns are numbered from 1 to " + styles.length;
    }
    return columns().stream()
        .limit(MOST_COLUMNS_LISTED)
        .map(Column::toString)
        .collect(
            Collectors.joining(
                ", ", "; the columns are ", styles.length > MOST_COLUMNS_LISTED ? ", ..." : ""));
  }

  /** Whether a line of the file names the columns. */
  boolean hasHeader() {
    return layout.header() != null;
  }

  /** Moves to the next row of data; false after the last. */
  public boolean next() {
    while (ahead != null) {
      Row candidate = ahead;
      int fields = fieldsAhead;
      readAhead();
      if (isText(candidate)) {
        footer = footer == null && !repeatsHeader(candidate) ? candidate : footer;
      } else if (footer != null) {
        String text = Messages.quote(String.join(" ", footer.fields()));
        throw new BadInputException(file, footer.line(), text + " stands among the numbers");
      } else if (ahead == null && row != null && isCutShort(fields)) {
        notes.accept("line " + candidate.line() + " is cut short, and was left out");
      } else {
        row = candidate;
        checkWidth();
        return true;
      }
    }
    if (footer != null) {
      notes.accept("the text from line " + footer.line() + " on was left out");
      footer = null;
    }
    return false;
  }

  private void readAhead() {
    ahead = null;
    while (ahead == null) {
      long line = parser.getCurrentLineNumber() + 1;
      try {
        if (!records.hasNext()) {
          return;
        }
      } catch (UncheckedIOException e) {
        IOException cause = e.getCause();
        throw cause instanceof CSVException || cause instanceof TextSource.UnclosedQuoteException
            ? new BadInputException(file, line, "has a quote that is never closed")
            : BadInputException.unreadable(file, cause);
      }
      CSVRecord record = records.next();
      source.recordEnded();
      Row next = Row.of(line, record, layout.separator());
      if (next.width() > 0 && !next.isComment()) {
        ahead = next;
        fieldsAhead = record.size();
      }
    }
  }

  private boolean isText(Row candidate) {
    String first = candidate.field(0);
    if (!first.isEmpty() && (Character.isDigit(first.charAt(0)) || first.charAt(0) == '-')) {
      return false;
    }
    if (candidate.values(1) == 0) {
      return !isMissing(first);
    }
    return SUMMARY.matcher(first).matches() && Row.isValue(layout.sample().get(0).field(0));
  }

  /** Whether the last line, with so many fields, was cut while the file was written or copied. */
  private boolean isCutShort(int fields) {
    long lacking = row.fields().stream().skip(fields).filter(Row::isValue).count();
    return lacking > (source.endsWithLineBreak() ? 1 : 0);
  }

  private boolean repeatsHeader(Row candidate) {
    return hasHeader() && candidate.fields().equals(layout.header().fields());
  }

  /** A field too many shifts the others: most often it is half of a number with a comma. */
  private void checkWidth() {
    for (int i = styles.length; i < row.width(); i++) {
      if (Row.isValue(row.field(i))) {
        throw complaint(
            "has %s fields, but the table has %s columns; check --separator and --header-line"
                .formatted(row.width(), styles.length));
      }
    }
  }

  /** The line of the current row, counted from 1. */
  public long line() {
    return row.line();
  }

  /** A field of the current row, trimmed. */
  public String text(Column column) {
    return row.field(column.index());
  }

  /** A field of the current row, which must be a finite number. */
  public double number(Column column) {
    double value = optionalNumber(column);
    if (Double.isNaN(value)) {
      String text = text(column);
      throw complaint(
          column + " has no value" + (text.isEmpty() ? "" : ": " + Messages.quote(text)));
    }
    return value;
  }

  /** As {@link #number}, but NaN for a field that is empty or says that its value is missing. */
  public double optionalNumber(Column column) {
    String text = text(column);
    double value = style(column).parse(text);
    if (!Double.isFinite(value) && !isMissing(text)) {
      throw complaint(Messages.quote(text) + " in " + column + " " + style(column).complaint(text));
    }
    return value;
  }

  static boolean isMissing(String field) {
    return MISSING.matcher(field).matches();
  }

  /** The exception for a flaw in the current row. */
  public BadInputException complaint(String message) {
    return new BadInputException(file, line(), message);
  }

  NumberStyle style(Column column) {
    if (styles[column.index()] == null) {
      styles[column.index()] = NumberStyle.of(column.index(), layout, decimal);
    }
    return styles[column.index()];
  }

  Path file() {
    return file;
  }

  /** Tells the user something about this file. */
  void note(String note) {
    notes.accept(note);
  }

  /** A column's fields in the first rows, wherever the table now stands. */
  List<String> sample(Column column) {
    return layout.sample().stream().map(early -> early.field(column.index())).toList();
  }

  @Override
  public void close() {
    try {
      parser.close();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
