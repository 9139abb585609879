package org.spmesr.cli.series;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** The two ways to write a number. Each groups thousands with the other's mark, or a space. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern SPACING = Pattern.compile("(?<=\\d)[\\h'’](?=\\d{3}(\\D|$))");

  private final char mark;
  private final char grouping;
  private final Pattern plain;
  private final Pattern grouped;

  DecimalMark(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
    plain = Pattern.compile("[-+]?(\\d++[M]?\\d*+|[M]\\d++)([eE][-+]?\\d++)?".replace('M', mark));
    grouped =
        Pattern.compile(
            "[-+]?[1-9]\\d{0,2}([G]\\d{3}){1,5}([M]\\d*)?"
                .replace('M', mark)
                .replace('G', grouping));
  }

  /** Whether the text is a number in either way of writing. */
  static boolean isNumber(String text) {
    return POINT.accepts(text) || COMMA.accepts(text);
  }

  boolean accepts(String text) {
    return !Double.isNaN(parse(text, true));
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** The number, or NaN for any other text. {@code mayGroup} lets the other mark be thousands. */
  double parse(String text, boolean mayGroup) {
    if (isSimple(text)) {
      return NumberInput.parseDouble(text.replace(mark, '.'), true);
    }
    if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
      return Double.NaN;
    }
    // Full-width digits, typeset minus signs, Fortran's exponents and spaced thousands.
    String tidy = Normalizer.normalize(text, Normalizer.Form.NFKC);
    tidy = tidy.replace('−', '-').replace('–', '-').replace('D', 'E');
    tidy = SPACING.matcher(tidy).replaceAll("");
    if (mayGroup && grouped.matcher(tidy).matches()) {
      tidy = tidy.replace(String.valueOf(grouping), "");
    }
    return plain.matcher(tidy).matches() ? Double.parseDouble(tidy.replace(mark, '.')) : Double.NaN;
  }

  /** Nearly every field is a sign, digits, one mark and an exponent: those need no pattern. */
  private boolean isSimple(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    if (end == start) {
      return false;
    }
    if (end < text.length() && text.charAt(end) == mark) {
      end = skipDigits(text, end + 1);
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      start = skipSign(text, end + 1);
      end = skipDigits(text, start);
    }
    return end > start && end == text.length();
  }

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
