package org.spmesr.cli.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spmesr.cli.BadInputException;

/**
 * Where the table lies in a file, judged from its first lines: what separates the fields, which
 * line names the columns, and where the data begin.
 *
 * @param header null if no line names the columns
 * @param sample the first rows of data
 */
record Layout(char separator, Row header, List<Column> columns, List<Row> sample) {
  static final int LONGEST_PREAMBLE = 1000;
  private static final int ROWS_STUDIED = LONGEST_PREAMBLE + 200;

  /** A comma may also be a decimal mark, and a space may be anywhere, so those come last. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?");
  private static final Pattern FRACTION = Pattern.compile(".*,0\\d.*|-0,.*");

  static CSVFormat.Builder format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(separator > ' ')
        .setTrailingData(true);
  }

  static Layout of(Path file, String head, TableOptions options) throws IOException {
    char separator = options.separator == null ? separator(head, options) : options.separator;
    List<Row> rows = split(head, separator);
    if (rows.isEmpty()) {
      throw new BadInputException(file, "is empty");
    }
    Integer headerLine = options.headerLine;
    List<Row> candidates =
        rows.stream()
            .filter(row -> !row.isComment() && (headerLine == null || row.line() > headerLine))
            .toList();
    List<Row> sample = candidates.subList(firstDataRow(file, candidates), candidates.size());
    Row first = sample.get(0);
    int width = usualWidth(sample.stream());
    List<Row> above = new ArrayList<>(rows.subList(0, rows.indexOf(first)));
    above.removeIf(row -> row.fields().stream().allMatch(field -> field.matches("[-=_:+ ]*")));
    Collections.reverse(above);

    Row header =
        headerLine == null
            ? findHeader(above, width, separator)
            : givenHeader(file, above, headerLine);
    if (header == null) {
      List<Column> unnamed = IntStream.range(0, width).mapToObj(i -> Column.of(i, "", "")).toList();
      return new Layout(separator, null, unnamed, sample);
    }
    List<String> names = names(header, separator);
    if (separator == ' ' && names.size() != width) {
      throw new BadInputException(
          file,
          header.line(),
          "has %s names for %s columns; quote names that hold spaces, or give --header-line 0"
              .formatted(names.size(), width));
    }
    int below = above.indexOf(header) - 1;
    Row units =
        below >= 0 && isUnits(above.get(below), separator)
            ? above.get(below).uncommented(separator)
            : new Row(0, List.of());
    List<Column> columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> Column.of(i, names.get(i), units.field(i)))
            .toList();
    return new Layout(separator, header, columns, sample);
  }

  /** The rows that are not blank. */
  private static List<Row> split(String head, char separator) throws IOException {
    String text = separator == ' ' ? head.replace('\t', ' ') : head;
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format(separator).setLenientEof(true).get())) {
      long line = 1;
      for (CSVRecord record : parser) {
        Row row = Row.of(line, record, separator);
        line = parser.getCurrentLineNumber() + 1;
        if (row.width() > 0 && rows.add(row) && rows.size() == ROWS_STUDIED) {
          break;
        }
      }
    }
    return rows;
  }

  /** The first separator that makes about as many rows of values as any other does. */
  private static char separator(String head, TableOptions options) throws IOException {
    int[][] counts = new int[3][SEPARATORS.length];
    int lines = (int) head.lines().filter(line -> !line.isBlank()).limit(ROWS_STUDIED).count();
    for (int i = 0; i < SEPARATORS.length; i++) {
      char candidate = SEPARATORS[i];
      boolean absent = head.indexOf(candidate) < 0;
      if (absent || candidate == ',' && isOneColumnWithDecimalCommas(head, options)) {
        continue;
      }
      for (Row row : split(head, candidate)) {
        boolean prose = candidate == ' ' && (row.width() == 1 || !Row.isValue(row.field(0)));
        if (!row.isComment() && !prose) {
          counts[row.values(2)][i]++;
        }
      }
      if (counts[2][i] >= 0.8 * lines) {
        return candidate;
      }
    }
    long loneValues =
        head.lines().limit(ROWS_STUDIED).map(String::strip).filter(Row::isValue).count();
    for (int values = 2; values >= 1; values--) {
      int most = IntStream.of(counts[values]).max().orElseThrow();
      for (int i = 0; i < SEPARATORS.length && 2 * most > loneValues; i++) {
        if (counts[values][i] >= 0.8 * most) {
          return SEPARATORS[i];
        }
      }
    }
    return '\t';
  }

  /** {@code 0,5} may be two fields, but {@code 0,05} and {@code -0,5} are one number each. */
  private static boolean isOneColumnWithDecimalCommas(String head, TableOptions options) {
    List<String> lines = head.lines().limit(ROWS_STUDIED).map(String::strip).toList();
    List<String> numbers = lines.stream().filter(ONE_NUMBER.asMatchPredicate()).toList();
    boolean otherCommas =
        lines.stream()
            .anyMatch(
                line ->
                    line.contains(",")
                        && !line.startsWith("#")
                        && !ONE_NUMBER.matcher(line).matches());
    return !otherCommas
        && (options.decimal == DecimalMark.COMMA
            || options.decimal == null && numbers.stream().anyMatch(FRACTION.asMatchPredicate()));
  }

  /**
   * The first row of values with the usual width. Rows just above it that are much like it count as
   * data too, so that a damaged first row is refused and not passed over as a preamble.
   */
  private static int firstDataRow(Path file, List<Row> rows) {
    long single = rows.stream().filter(row -> row.width() == 1 && row.values(1) == 1).count();
    long several = rows.stream().filter(row -> row.values(2) == 2).count();
    int needed = several > 0 && several >= single ? 2 : 1;
    int usual = usualWidth(rows.stream().filter(row -> row.values(needed) == needed));
    if (usual == 0) {
      throw new BadInputException(
          file,
          "has no rows of numbers in its first %s lines; if it is a table, give its --separator"
              .formatted(LONGEST_PREAMBLE));
    }

    int first = 0;
    while (rows.get(first).width() != usual || rows.get(first).values(needed) < needed) {
      first++;
    }
    while (first > 0 && resemblesData(rows.get(first - 1), rows.get(first))) {
      first--;
    }
    return first;
  }

  /** The commonest width; of equally common ones, the greatest. 0 if there are no rows. */
  private static int usualWidth(Stream<Row> rows) {
    return rows
        .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static boolean resemblesData(Row row, Row data) {
    if (Row.isValue(row.field(0))) {
      return true;
    }
    int values = row.values(Integer.MAX_VALUE);
    return values > 0 && row.width() == data.width() && values + 1 >= data.values(values + 2);
  }

  private static Row givenHeader(Path file, List<Row> above, int line) {
    Row header = above.stream().filter(row -> row.line() == line).findFirst().orElse(null);
    if (header == null && line != 0) {
      throw new BadInputException(file, line, "holds no names of columns (--header-line)");
    }
    return header;
  }

  /** Of the rows above the data, nearest first, the one that names the columns. */
  private static Row findHeader(List<Row> above, int width, char separator) {
    List<Row> plain =
        above.stream()
            .filter(row -> !row.isComment() && row.width() >= Math.min(2, width))
            .toList();
    List<Row> comments =
        above.stream()
            .filter(row -> row.isComment() && names(row, separator).size() == width)
            .toList();
    boolean plainFits =
        !plain.isEmpty() && plain.get(0).width() >= width && plain.get(0).values(1) == 0;
    List<Row> rows = plainFits || comments.isEmpty() ? plain : comments;
    if (rows.isEmpty()) {
      return null;
    }
    boolean units =
        rows.size() > 1 && isUnits(rows.get(0), separator) && rows.get(1).width() >= width;
    return rows.get(units ? 1 : 0);
  }

  /** Mostly units, and no word that could be a name. */
  private static boolean isUnits(Row row, char separator) {
    List<String> fields = new ArrayList<>(row.uncommented(separator).fields());
    fields.removeIf(String::isEmpty);
    List<String> others = fields.stream().filter(field -> !Column.isUnit(field)).toList();
    return 2 * others.size() < fields.size()
        && others.stream().noneMatch(field -> field.matches("\\p{L}{4}.*"));
  }

  /** Where spaces separate, a unit in brackets belongs to the name before it. */
  private static List<String> names(Row header, char separator) {
    List<String> names = new ArrayList<>();
    for (String field : header.uncommented(separator).fields()) {
      if (separator == ' ' && !names.isEmpty() && field.matches("[\\[(].*")) {
        names.add(names.remove(names.size() - 1) + " " + field);
      } else {
        names.add(field);
      }
    }
    return names;
  }
}
