package org.spmesr.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Pieces of messages for people: quoted input, rounded numbers, suggestions and tables. */
public final class Messages {
  private static final int LONGEST_QUOTE = 80;
  private static final int MOST_SUGGESTIONS = 3;

  private Messages() {}

  /** A user's text in single quotes, cut short if it is long. */
  public static String quote(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + printable(cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /** The text with an escape for each character that could end a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder result = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            result.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : String.format("\\u%04x", c));
        default -> result.appendCodePoint(c);
      }
    }
    return result.toString();
  }

  /** A number to four significant digits, with a decimal point in any locale. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** A number to that many significant digits; digits before the point are not rounded away. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    boolean plain = size == 0 || size >= 1e-4 && size < 1e12;
    int kept = plain && size >= 1 ? Math.max(digits, (int) Math.log10(size) + 1) : digits;
    BigDecimal rounded = new BigDecimal(value, new MathContext(kept)).stripTrailingZeros();
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /**
   * The end of a message about an unknown name: {@code "; did you mean x or y?"}, or nothing if no
   * known name is near it.
   */
  public static String suggestion(String typed, Collection<String> known) {
    int allowed = Math.max(1, Math.min(3, typed.length() / 3));
    int least = known.stream().mapToInt(name -> distance(typed, name)).min().orElse(0);
    List<String> nearest =
        known.stream()
            .filter(name -> least <= allowed && distance(typed, name) == least)
            .sorted(Comparator.comparingInt(String::length))
            .limit(MOST_SUGGESTIONS)
            .toList();
    return nearest.isEmpty() ? "" : "; did you mean " + String.join(" or ", nearest) + "?";
  }

  /** Edits between two names, whatever their case and punctuation; a part of a name counts 1. */
  private static int distance(String typed, String name) {
    String a = typed.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
    String b = name.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
    if (a.length() >= 3 && a.length() < b.length() && b.contains(a)) {
      return 1;
    }
    int edits = new DamerauLevenshteinDistance(3).apply(a, b);
    return edits < 0 ? Integer.MAX_VALUE : edits;
  }

  /** Rows of equal length as lines, with their columns aligned. */
  public static List<String> aligned(List<List<String>> rows) {
    StringBuilder format = new StringBuilder();
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
      format.append("%-").append(width + 2).append('s');
    }
    return rows.stream()
        .map(row -> format.toString().formatted(row.toArray()).stripTrailing())
        .toList();
  }

  /** Why a file operation failed, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
