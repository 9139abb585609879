package org.spmesr.cli.fit;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spmesr.cli.BadInputException;
import org.spmesr.model.cycling.Checkpoint;

/**
 * Capacities against age, measured or wished for.
 *
 * @param ages never falling, and not all 0
 * @param capacities as fractions: of the fresh cell's for a target, and else of the first row's
 * @param isTarget whether it is a wish, which has no first row to scale the model to
 */
record Fade(
    String name, Age age, Measure measure, double[] ages, double[] capacities, boolean isTarget) {

  /** As in the steps of a protocol. */
  private static final double DAYS_A_YEAR = 365;

  private static final Pattern TARGET =
      Pattern.compile(
          "(?<level>\\d*\\.?\\d+) *(?<percent>%?) *after +(?<age>\\d*\\.?\\d+) *(?:of these +)?"
              + "(?<unit>[a-z]+)");

  /** How age is counted. */
  enum Age {
    /** Those that are complete. */
    CYCLES("Cycles", 100_000),
    DAYS("Time [days]", 100 * DAYS_A_YEAR);

    final String axis;
    final double oldest;

    Age(String axis, double oldest) {
      this.axis = axis;
      this.oldest = oldest;
    }

    double of(Checkpoint cell) {
      return this == CYCLES ? cell.cycles() : cell.time() / 86_400;
    }

    /** The days in a unit of time; NaN for any other word. */
    static double days(String unit) {
      return switch (unit.toLowerCase(Locale.ROOT)) {
        case "s", "sec", "second", "seconds" -> 1 / 86_400.0;
        case "min", "mins", "minute", "minutes" -> 1 / 1440.0;
        case "h", "hr", "hrs", "hour", "hours" -> 1 / 24.0;
        case "d", "day", "days" -> 1;
        case "week", "weeks" -> 7;
        case "month", "months" -> DAYS_A_YEAR / 12;
        case "y", "yr", "yrs", "year", "years" -> DAYS_A_YEAR;
        default -> Double.NaN;
      };
    }
  }

  /** Which of the capacities of {@code spmesr cycle} is meant. */
  enum Measure {
    THEORETICAL("the theoretical capacity"),
    RPT("a C/3 test"),
    DISCHARGE("the discharge of the cycle itself");

    final String description;

    Measure(String description) {
      this.description = description;
    }
  }

  /** Reads a wish such as "80 % after 1500 cycles" or "0.9 after 2 years". */
  static Fade target(String sentence, Measure measure) {
    Matcher parts = TARGET.matcher(sentence.strip().toLowerCase(Locale.ROOT));
    boolean cycles = parts.matches() && parts.group("unit").matches("cycles?");
    if (!cycles && !(parts.matches() && Age.days(parts.group("unit")) > 0)) {
      throw refusal(sentence, "write it like \"80% after 1500 cycles\" or \"90% after 2 years\"");
    }
    double level =
        Double.parseDouble(parts.group("level")) / (parts.group("percent").isEmpty() ? 1 : 100);
    if (level <= 0 || level >= 1) {
      throw refusal(sentence, "the capacity that is left must be between 0 and 100%");
    }
    Age age = cycles ? Age.CYCLES : Age.DAYS;
    double when =
        Double.parseDouble(parts.group("age")) * (cycles ? 1 : Age.days(parts.group("unit")));
    if (when <= 0 || when > age.oldest || cycles && parts.group("age").contains(".")) {
      throw refusal(sentence, "the age must be 1 to 100000 whole cycles, or up to 100 years");
    }
    return new Fade(
        sentence.strip(), age, measure, new double[] {when}, new double[] {level}, true);
  }

  double lastAge() {
    return ages[ages.length - 1];
  }

  /** Roughly the fraction of the fresh capacity that is lost by the last age. */
  double finalLoss() {
    double loss = 1 - capacities[capacities.length - 1];
    return isTarget ? loss : loss * lastAge() / (lastAge() - ages[0]);
  }

  private static BadInputException refusal(String sentence, String cause) {
    return new BadInputException("--target \"" + sentence + "\": " + cause);
  }
}
