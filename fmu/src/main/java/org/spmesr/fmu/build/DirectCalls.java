package org.spmesr.fmu.build;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns virtual calls that have few possible targets into a choice between direct calls. The C
 * compiler can inline those, and move the choice out of a loop.
 */
final class DirectCalls {
  private static final int MOST_TARGETS = 3;
  private static final Pattern TABLE_ENTRY = Pattern.compile("\\.(virt_\\w+) = &(\\w+)");
  private static final Pattern CALL =
      Pattern.compile("TEAVM_METHOD\\((\\w+), (\\w+), (virt_\\w+)\\)\\(");

  /** For each name of a slot, the functions that any class has in it. */
  private final Map<String, Set<String>> targets = new TreeMap<>();

  private final Set<String> slotsInUse = new TreeSet<>();

  /** The definitions must include every class that can have an instance. */
  DirectCalls(Collection<Definition> definitions) {
    for (Definition definition : definitions) {
      TABLE_ENTRY
          .matcher(definition.text())
          .results()
          .forEach(
              entry ->
                  targets
                      .computeIfAbsent(entry.group(1), slot -> new TreeSet<>())
                      .add(entry.group(2)));
    }
  }

  /** A function with its virtual calls rewritten to use the {@link #macros()}. */
  String rewrite(String function) {
    return CALL.matcher(function)
        .replaceAll(
            call -> {
              String slot = call.group(3);
              int count = targets.getOrDefault(slot, Set.of()).size();
              if (count == 0 || count > MOST_TARGETS) {
                return Matcher.quoteReplacement(call.group());
              }
              slotsInUse.add(slot);
              return "call_$3(TEAVM_METHOD($1, $2, $3), ";
            });
  }

  /** The macros for all calls that have been rewritten. */
  String macros() {
    StringBuilder text = new StringBuilder();
    for (String slot : slotsInUse) {
      text.append("#define call_").append(slot).append("(target, ...) (");
      int left = targets.get(slot).size();
      for (String function : targets.get(slot)) {
        text.append(
            --left > 0
                ? "target == " + function + " ? " + function + "(__VA_ARGS__) : "
                : function + "(__VA_ARGS__))\n");
      }
    }
    return text.toString();
  }
}
