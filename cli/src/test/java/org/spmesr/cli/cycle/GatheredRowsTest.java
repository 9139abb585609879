package org.spmesr.cli.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GatheredRowsTest {
  private final List<String> writes = new ArrayList<>();
  private long now;
  private final Writer rows =
      new GatheredRows(
          new StringWriter() {
            @Override
            public void flush() {
              writes.add(toString());
              getBuffer().setLength(0);
            }
          },
          () -> now);

  private void add(String row, long wait) throws IOException {
    now += wait;
    rows.write(row);
    rows.flush();
  }

  @Test
  void onlyARowThatFollowsQuicklyWaits() throws IOException {
    add("header\n", 0);
    add("1\n", GatheredRows.PAUSE);
    add("2\n", GatheredRows.PAUSE / 2);
    assertEquals(List.of("header\n", "1\n"), writes);
    add("3\n", GatheredRows.PAUSE / 2);
    add("4\n", 0);
    rows.close();
    assertEquals(List.of("header\n", "1\n", "2\n3\n", "4\n"), writes);
  }

  @Test
  void everyWriteIsOfWholeRowsThatAPipeTakesInOnePiece() throws IOException {
    Random random = new Random(1);
    StringBuilder all = new StringBuilder();
    for (int n = 0; n < 1000; n++) {
      String row = n + ",".repeat(random.nextInt(550)) + "\n";
      all.append(row);
      add(row, random.nextLong(GatheredRows.PAUSE / 8));
    }
    rows.close();
    assertEquals(all.toString(), String.join("", writes));
    assertTrue(writes.stream().allMatch(text -> text.endsWith("\n") && text.length() <= 4096));
  }
}
