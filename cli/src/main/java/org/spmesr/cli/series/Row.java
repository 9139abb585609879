package org.spmesr.cli.series;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;

/**
 * The trimmed fields of one line, without the empty ones at its end.
 *
 * @param line counted from 1
 */
record Row(long line, List<String> fields) {
  private static final Pattern COMMENT = Pattern.compile("^(#|%|//)+\\s*");

  /** Where spaces separate, several count as one. */
  static Row of(long line, CSVRecord record, char separator) {
    List<String> fields = new ArrayList<>(record.size());
    for (String raw : record.values()) {
      String field = trim(raw);
      if (separator != ' ' || !field.isEmpty()) {
        fields.add(field);
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return new Row(line, fields);
  }

  /** Also drops the marks with which spreadsheets keep a number as text: {@code '1, ="1"}. */
  private static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && (isPadding(text.charAt(start)) || text.startsWith("=\"", start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || c == '"'
        || c == '\''
        || c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
  }

  /** Whether a field is a number, a date or a time. */
  static boolean isValue(String field) {
    return DecimalMark.isNumber(field) || Clock.canRead(field);
  }

  int width() {
    return fields.size();
  }

  /** The field at an index from 0; empty beyond the last. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  /** How many fields are values, counting no further than {@code enough}. */
  int values(int enough) {
    return (int) fields.stream().filter(Row::isValue).limit(enough).count();
  }

  boolean isComment() {
    String first = field(0);
    boolean marked = first.startsWith("#") || first.startsWith("%") || first.startsWith("//");
    // A spreadsheet's #N/A, #REF! or ### is a broken value, and must not pass unseen.
    return marked && !(width() > 1 && first.matches("#[A-Z/0]+[!?]|#N/A|#{3,}") && values(1) > 0);
  }

  /** The row without a comment's mark. A mark alone in its field heads a column of row numbers. */
  Row uncommented(char separator) {
    List<String> bare = new ArrayList<>(fields);
    bare.set(0, COMMENT.matcher(field(0)).replaceFirst(""));
    if (separator == ' ' && bare.get(0).isEmpty()) {
      bare.remove(0);
    }
    return new Row(line, bare);
  }
}
