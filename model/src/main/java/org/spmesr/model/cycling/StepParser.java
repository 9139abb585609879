package org.spmesr.model.cycling;

import java.util.Locale;
import java.util.regex.Pattern;
import org.spmesr.model.Control;
import org.spmesr.model.Until;
import org.spmesr.model.cycling.Step.Condition;

/** Reads one sentence of the grammar that {@link Protocol} describes. */
final class StepParser {
  private static final Pattern VERB = Sentence.word("(discharge|charge|hold|rest|follow|run)");
  private static final Pattern AT = Sentence.word("at");
  private static final Pattern FOR = Sentence.word("for");
  private static final Pattern UNTIL = Sentence.word("until");
  private static final Pattern OR = Sentence.word("or");
  private static final Pattern COMMA = Sentence.token(",");
  private static final Pattern SIDE = Sentence.token("([<>])=?");
  private static final Pattern OPEN = Sentence.token("\\(");
  private static final Pattern PERIOD_CLOSE = Sentence.token("period *\\)");
  private static final Pattern FULL_STOP = Sentence.token("\\.$");
  private static final Pattern QUOTED_NAME = Sentence.token("([\"'])(.+?)\\1");
  private static final Pattern LOAD_UNIT = Sentence.token("\\( *([awv]) *\\)");

  /** A name runs up to the first thing that can only be a clause, so it may hold spaces. */
  private static final Pattern BARE_NAME =
      Sentence.token(
          "(.+?)(?=$|,? (?:for|until|at)(?:$| +(?:[-+<>.\\d]|c\\b))"
              + "| \\( *[awv] *\\)| \\([^()]*period *\\))");

  private final Sentence in;
  private final Protocol.Loads loads;

  private Amount demand;
  private Load load;
  private double duration = Double.NaN;
  private Condition condition = Condition.NONE;
  private double temperature = Double.NaN;

  private StepParser(Sentence in, Protocol.Loads loads) {
    this.in = in;
    this.loads = loads;
  }

  static Step parse(Sentence sentence, Protocol.Loads loads) {
    return new StepParser(sentence, loads).step();
  }

  private Step step() {
    in.expect(VERB, "Discharge, Charge, Hold, Rest or Follow");
    String verb = in.group(1).toLowerCase(Locale.ROOT);
    switch (verb) {
      case "rest" -> demand = Amount.NO_CURRENT;
      case "follow", "run" -> load = load();
      default -> demand = demand(verb);
    }
    while (!in.atEnd() && !in.accept(FULL_STOP)) {
      clause();
    }
    if (Double.isNaN(duration)) {
      if (load == null && condition == Condition.NONE) {
        throw in.error("this step could never end; add \"for\" a time or \"until\" a condition");
      }
      duration = load == null ? Double.POSITIVE_INFINITY : load.duration();
    }
    return new Step(in.text(), demand, load, duration, condition, temperature);
  }

  private Amount demand(String verb) {
    in.expect(AT, "\"at\"");
    int start = in.position();
    Amount amount = Quantities.amount(in);
    if (amount.kind() == Control.VOLTAGE) {
      return amount;
    }
    if (verb.equals("hold")) {
      throw in.error(start, "Hold takes a voltage; write Charge or Discharge for this");
    }
    return verb.equals("charge") ? amount.negated() : amount;
  }

  private Load load() {
    int start = in.position();
    String name;
    if (in.accept(QUOTED_NAME)) {
      name = in.group(2);
    } else {
      in.expect(BARE_NAME, "the name of a profile");
      name = in.group(1).strip();
    }
    Control unit = in.accept(LOAD_UNIT) ? Quantities.kind(in.group(1)) : null;
    Load found = loads.named(name, unit);
    if (found == null) {
      throw in.error(start, "there is no profile of this name");
    }
    return found;
  }

  private void clause() {
    in.accept(COMMA);
    boolean alternative = (!Double.isNaN(duration) || condition != Condition.NONE) && in.accept(OR);
    int start = in.position();
    if (in.accept(FOR)) {
      requireFirst(Double.isNaN(duration), start, "time");
      duration = Quantities.duration(in);
    } else if (in.accept(UNTIL)) {
      requireFirst(condition == Condition.NONE, start, "condition");
      condition = condition();
    } else if (!alternative && in.accept(AT)) {
      requireFirst(Double.isNaN(temperature), start, "temperature");
      temperature = Quantities.temperature(in);
    } else if (!alternative && in.accept(OPEN)) {
      // PyBaMM's sampling period. Ends are located and rows are per cycle, so it has no use here.
      Quantities.duration(in);
      in.expect(PERIOD_CLOSE, "\"period)\"");
    } else {
      throw in.error("expected \"for\" a time or \"until\" a condition");
    }
  }

  private void requireFirst(boolean first, int start, String what) {
    if (!first) {
      throw in.error(start, "a step has one " + what + " at most");
    }
  }

  private Condition condition() {
    int start = in.position();
    String side = in.accept(SIDE) ? in.group(1) : "";
    Amount threshold = Quantities.amount(in);
    if (threshold.kind() == Control.POWER) {
      throw in.error(start, "a step ends at a voltage or a current, not at a power");
    }
    if (threshold.kind() == Control.VOLTAGE) {
      if (load == null && demand.kind() == Control.VOLTAGE) {
        throw in.error(start, "a held voltage never changes; end the step at a current or a time");
      }
      return new Condition(voltageSide(side), threshold);
    }
    if (side.equals(">")) {
      throw in.error(start, "a step can end when its current falls, but not when it rises");
    }
    if (Amount.NO_CURRENT.equals(demand)) {
      throw in.error(start, "a rest has no current; end it at a voltage or a time");
    }
    if (threshold.value() == 0) {
      throw in.error(start, "a current never falls to exactly 0; give a small one, such as C/100");
    }
    return new Condition(Until.CURRENT_BELOW, threshold);
  }

  /** Without a sign, a discharge ends below its voltage and a charge above. */
  private Until voltageSide(String side) {
    double discharge;
    if (!side.isEmpty()) {
      discharge = side.equals("<") ? 1 : -1;
    } else if (load == null) {
      discharge = demand.value();
    } else {
      discharge = load.control() == Control.VOLTAGE ? 0 : load.integral();
    }
    return discharge > 0 ? Until.VOLTAGE_BELOW : discharge < 0 ? Until.VOLTAGE_ABOVE : null;
  }
}
