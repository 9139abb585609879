package org.spmesr.cli.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;
import org.spmesr.cli.fit.Fade.Age;
import org.spmesr.cli.fit.Fade.Measure;
import org.spmesr.cli.series.Column;
import org.spmesr.cli.series.Table;
import picocli.CommandLine.Option;

/** Reads tables of capacity against age. Its flags make it a picocli mixin. */
final class FadeTable {
  private static final int MOST_ROWS = 1_000_000;
  private static final String[] CAPACITY_WORDS = {"capacity", "cap", "soh", "health", "retention"};

  @Option(
      names = "--capacity-column",
      paramLabel = "COLUMN",
      description = "The capacities of an ageing table, in any unit.")
  private String capacityColumn;

  @Option(
      names = "--age-column",
      paramLabel = "COLUMN",
      description = "Its ages: cycles, unless the heading names a unit of time.")
  private String ageColumn;

  @Option(
      names = "--measure",
      paramLabel = "KIND",
      description = "What a capacity is: theoretical, rpt (a C/3 test) or discharge (the cycle's).")
  private Measure measure;

  private record Row(double age, double capacity) {}

  /** What a capacity with no heading is compared with. */
  Measure targetMeasure() {
    return measure == null ? Measure.THEORETICAL : measure;
  }

  /** Whether a table holds capacities, and is not a cycler's log that has some too. */
  boolean accepts(Table table) {
    return capacityColumn != null
        || ageColumn != null
        || table.columns().stream().anyMatch(FadeTable::suggestsAgeing)
            && table.columns().stream().noneMatch(FadeTable::isVoltage);
  }

  Fade read(Path file, Table table, Consumer<String> notes) {
    Column capacities = pick(file, table, capacityColumn, "capacity", FadeTable::isCapacity);
    boolean counted = table.columns().stream().anyMatch(FadeTable::isCycles);
    Column ages =
        pick(file, table, ageColumn, "age", counted ? FadeTable::isCycles : FadeTable::isTime);
    if (ages.equals(capacities) || !isTime(ages) && has(ages, "time", "date")) {
      throw new BadInputException(
          file, ages + " can't be the age: that is in cycles, or has a unit such as [days]");
    }
    Age age = isTime(ages) ? Age.DAYS : Age.CYCLES;
    List<Row> rows =
        rows(table, ages, age, capacities, note -> notes.accept(file.getFileName() + ": " + note));
    if (rows.isEmpty() || rows.get(0).age == rows.get(rows.size() - 1).age) {
      throw new BadInputException(
          file, "needs capacities at two ages or more; for a single one, use --target");
    }
    Measure kind = measure == null ? measureOf(capacities, age) : measure;
    notes.accept(
        "%s: %s against %s, compared with %s (see --measure)"
            .formatted(file.getFileName(), capacities, ages, kind.description));
    // Cycle 1 is the fresh cell, as in the rows of `cycle`, unless there is a cycle 0.
    double first = age == Age.CYCLES && rows.get(0).age >= 1 ? 1 : 0;
    return new Fade(
        file.getFileName().toString(),
        age,
        kind,
        rows.stream().mapToDouble(row -> row.age - first).toArray(),
        rows.stream().mapToDouble(row -> row.capacity / rows.get(0).capacity).toArray(),
        false);
  }

  /** Those that have a capacity, by age. */
  private static List<Row> rows(
      Table table, Column ages, Age age, Column capacities, Consumer<String> notes) {
    List<Row> rows = new ArrayList<>();
    long empty = 0;
    while (table.next()) {
      double capacity = table.optionalNumber(capacities);
      if (Double.isNaN(capacity)) {
        empty++;
        continue;
      }
      double when = table.number(ages) * (age == Age.DAYS ? days(ages) : 1);
      if (when < 0 || when > age.oldest) {
        throw table.complaint(ages + " must be from 0 to 100000 cycles or 100 years");
      }
      double ratio = capacity / (rows.isEmpty() ? capacity : rows.get(0).capacity);
      if (!(ratio > 0.05 && ratio < 20)) {
        throw table.complaint(
            "%s in %s is not the capacity of the same cell; leave out a test that was cut short"
                .formatted(Messages.quote(table.text(capacities)), capacities));
      }
      if (rows.size() == MOST_ROWS) {
        throw table.complaint("a table of capacities may have " + MOST_ROWS + " rows");
      }
      rows.add(new Row(when, capacity));
    }
    if (empty > 0) {
      notes.accept("rows without a capacity are left out: " + empty);
    }
    rows.sort(Comparator.comparingDouble(Row::age));
    return rows;
  }

  private static Column pick(
      Path file, Table table, String named, String what, Predicate<Column> fits) {
    String flag = "--" + what + "-column";
    if (named != null) {
      return table.column(named, flag);
    }
    List<Column> found = table.columns().stream().filter(fits).toList();
    if (found.size() != 1) {
      throw new BadInputException(
          file,
          "has %s that could be the %s; name one with %s%s"
              .formatted(
                  found.isEmpty() ? "no column" : "several columns",
                  what,
                  flag,
                  table.listOfColumns()));
    }
    return found.get(0);
  }

  private static Measure measureOf(Column column, Age age) {
    if (has(column, "theoretical", "soh")) {
      return Measure.THEORETICAL;
    }
    boolean ownDischarge = age == Age.CYCLES && has(column, "discharge") && !has(column, "rpt");
    return ownDischarge ? Measure.DISCHARGE : Measure.RPT;
  }

  /** A capacity that is left: neither one that was lost, nor that of a charge. */
  private static boolean isCapacity(Column column) {
    return has(column, CAPACITY_WORDS) && !has(column, "loss", "lost", "fade", "charge");
  }

  private static boolean suggestsAgeing(Column column) {
    return has(column, CAPACITY_WORDS) || isCycles(column) || days(column) >= 1;
  }

  private static boolean isVoltage(Column column) {
    return column.unit().matches("m?V") || has(column, "voltage", "volts");
  }

  private static boolean isCycles(Column column) {
    return has(column, "cycle", "cycles", "cyc") && !isTime(column) && !has(column, CAPACITY_WORDS);
  }

  private static boolean isTime(Column column) {
    return days(column) > 0 && !has(column, CAPACITY_WORDS);
  }

  /** The days in the column's unit; NaN if it is not a time. */
  private static double days(Column column) {
    List<String> words = new ArrayList<>(column.words());
    words.add(0, column.unit());
    if (!has(column, "time", "age", "duration")) {
      // Elsewhere it more likely stands for a minimum.
      words.removeIf("min"::equalsIgnoreCase);
    }
    return words.stream().mapToDouble(Age::days).filter(d -> d > 0).findFirst().orElse(Double.NaN);
  }

  /** The heading is also searched whole, as its words are split at capitals: "SoH". */
  private static boolean has(Column column, String... words) {
    List<String> found = new ArrayList<>(column.words());
    found.addAll(List.of(column.label().toLowerCase(Locale.ROOT).split("\\P{L}+")));
    return !Collections.disjoint(found, List.of(words));
  }
}
