package org.spmesr.fmu.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the names in compiled files. */
final class Symbols {
  private Symbols() {}

  /** The first group of each match. */
  static Set<String> find(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** What {@code nm} lists. */
  static Set<String> listed(Object... arguments) {
    return find("(?m)^(\\S+) ", new Command(Command.tool("nm"), "-P", List.of(arguments)).run());
  }

  /** The 34 functions that a host looks for. */
  static Set<String> fmiFunctions(String prefix) {
    try {
      Set<String> names = find(" X\\((\\w+)\\)", Files.readString(Hosts.SOURCES.resolve("host.h")));
      assertEquals(34, names.size());
      return names.stream().map(name -> prefix + "fmi2" + name).collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
