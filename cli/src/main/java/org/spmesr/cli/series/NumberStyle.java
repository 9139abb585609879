package org.spmesr.cli.series;

import java.util.List;
import java.util.stream.Stream;

/**
 * How one column writes its numbers.
 *
 * @param known whether the user or the file showed the mark, so that the other may group thousands
 */
record NumberStyle(DecimalMark mark, boolean known) {
  /** By the flag; else by what the column's first rows show; else by what the others show. */
  static NumberStyle of(int column, Layout layout, DecimalMark flag) {
    if (flag != null) {
      return new NumberStyle(flag, true);
    }
    List<Row> rows = layout.sample();
    DecimalMark shown = shownBy(rows.stream().map(row -> row.field(column)));
    if (shown == null) {
      shown = shownBy(rows.stream().flatMap(row -> row.fields().stream()));
    }
    if (shown != null) {
      return new NumberStyle(shown, true);
    }
    // Spreadsheets separate by semicolons where the comma is taken.
    return new NumberStyle(
        layout.separator() == ';' ? DecimalMark.COMMA : DecimalMark.POINT, false);
  }

  /** The mark of the first field that only one mark can read: {@code 1,5}, not {@code 1,500}. */
  private static DecimalMark shownBy(Stream<String> fields) {
    return fields
        .filter(field -> field.indexOf('.') >= 0 || field.indexOf(',') >= 0)
        .filter(field -> DecimalMark.POINT.accepts(field) != DecimalMark.COMMA.accepts(field))
        .map(field -> DecimalMark.POINT.accepts(field) ? DecimalMark.POINT : DecimalMark.COMMA)
        .findFirst()
        .orElse(null);
  }

  /** The number, or NaN. */
  double parse(String text) {
    return mark.parse(text, known);
  }

  /** Why {@link #parse} gave no finite number, as the end of a sentence. */
  String complaint(String text) {
    if (Double.isInfinite(parse(text))) {
      return "is too large";
    }
    if (!mark.other().accepts(text)) {
      return "is not a number";
    }
    return mark.accepts(text)
        ? "may have a decimal mark or a thousands mark; give --decimal point or --decimal comma"
        : "is not a number with a decimal %s (--decimal)"
            .formatted(mark == DecimalMark.POINT ? "point" : "comma");
  }
}
