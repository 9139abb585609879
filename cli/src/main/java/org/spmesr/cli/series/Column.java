package org.spmesr.cli.series;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spmesr.cli.Messages;

/**
 * A column's heading, taken apart: {@code Test Time (s)}, {@code test_time_s} and {@code
 * testTime/s} all have the words "test" and "time" and the unit "s".
 *
 * @param index counted from 0
 * @param label as the file has it; empty if the file has no header
 * @param words in lower case, without digits and without the unit
 * @param unit as the heading or the row of units has it; empty if neither has one
 */
public record Column(int index, String label, List<String> words, String unit) {
  private static final int LONGEST_HEADING = 200;
  private static final Pattern BRACKETS = Pattern.compile("(.*)[\\[({]([^\\[({]*)[\\])}](.*)");
  private static final Pattern SLASH = Pattern.compile("([^/]+)/(.+)");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?:(.*?)(?: in)?[-\\s_.,:]+)??([\\p{L}°%]+)");
  private static final Pattern LAST_CAPITAL =
      Pattern.compile("(.*\\p{Ll})((?<![kmun])\\p{Lu}.?|\\p{Lu}\\p{Ll}{2,})");
  private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern OTHER_UNIT = Pattern.compile("(?i)[mk]?[AW]\\.?h|m?ohms?|%|percent");

  static Column of(int index, String label, String unitRow) {
    String name = normalise(label);
    String unit = "";
    Matcher parts;
    if ((parts = BRACKETS.matcher(name)).matches()) {
      name = parts.group(1) + " " + parts.group(3);
      unit = parts.group(2);
    } else if ((parts = SLASH.matcher(name)).matches() && !name.matches("(?i)date ?/ ?time")
        || (parts = LAST_WORD.matcher(name)).matches() && isUnit(parts.group(2))
        || (parts = LAST_CAPITAL.matcher(name)).matches() && isUnit(parts.group(2))) {
      name = parts.group(1) == null ? "" : parts.group(1);
      unit = parts.group(2);
    }
    String below = normalise(unitRow).replaceAll("^[\\[(]|[\\])]$|^-$", "");
    List<String> words =
        Arrays.stream(WORD_BREAK.split(name))
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    return new Column(index, label, words, (below.isEmpty() ? unit : below).strip());
  }

  /** Makes full-width letters, both micro signs and the Celsius sign their usual selves. */
  private static String normalise(String text) {
    String start = text.substring(0, Math.min(text.length(), LONGEST_HEADING));
    return Normalizer.normalize(start.replace('º', '°'), Normalizer.Form.NFKC)
        .replaceAll("\\s+", " ");
  }

  /** Whether a field is a unit and nothing else. */
  static boolean isUnit(String field) {
    return field.matches("[\\[(].*[\\])]|-")
        || OTHER_UNIT.matcher(field).matches()
        || Quantity.withUnit(normalise(field)) != null;
  }

  /** The label in quotes, or the number of a column that has none. */
  @Override
  public String toString() {
    return label.isEmpty() ? "column " + (index + 1) : Messages.quote(label);
  }
}
