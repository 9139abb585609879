package org.spmesr.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;

/** A table of expected results, computed with PyBaMM. Empty fields read as NaN. */
public final class Reference {
  private final List<String> columns;
  private final List<String[]> rows;

  private Reference(String text) {
    columns = List.of(text.lines().findFirst().orElseThrow().split(","));
    rows = text.lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  /**
   * The table of that name, such as {@code spme_1C}. The US06 tables hold public data, so they are
   * read from outside the project, and the calling test is skipped without them.
   */
  public static Reference named(String name) {
    String file = "reference/" + name + ".csv";
    try (InputStream in = Reference.class.getResourceAsStream("/" + file)) {
      return new Reference(
          in == null
              ? Files.readString(TestFiles.shared(file))
              : new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names in the header. */
  public List<String> columns() {
    return columns;
  }

  /** All values under one name. */
  public double[] column(String name) {
    int index = columns.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(name + " is not among " + columns);
    }
    return rows.stream()
        .mapToDouble(row -> row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
        .toArray();
  }
}
