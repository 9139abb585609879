package paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spmesr.testing.Reference;

class PaperTest {
  @TempDir private Path folder;

  @Test
  void theStudyRunsEachCaseAtItsRates() throws IOException {
    Study.main(new String[] {folder.toString(), "20"});
    for (String reactions : List.of("sei", "plating", "both")) {
      Reference reference = Reference.named("ageing_spme_" + reactions);
      for (String column : List.of("discharge_capacity_Ah", "theoretical_capacity_Ah")) {
        double found = inCycleTwenty(reactions + "_1C_C2", column);
        assertEquals(1, found / reference.column(column)[2], 3e-4, reactions);
      }
      for (String rate : List.of("C2", "C3")) {
        assertTrue(
            inCycleTwenty(reactions + "_2C_" + rate, "discharge_capacity_Ah")
                < inCycleTwenty(reactions + "_1C_" + rate, "discharge_capacity_Ah") - 0.1);
      }
      assertTrue(
          inCycleTwenty(reactions + "_1C_C3", "cc_charge_s")
              > 1.5 * inCycleTwenty(reactions + "_1C_C2", "cc_charge_s"));
    }
    assertEquals(6, count("<figure>", Files.readString(folder.resolve("study.html"))));
  }

  @Test
  void theComparisonOverlaysBothModelsAndCountsTheirStates() throws IOException {
    Comparison.main(new String[] {folder.toString(), "3", "1"});
    String page = Files.readString(folder.resolve("comparison.html"));
    assertEquals(9, count("<figure>", page));
    assertEquals(6, count("SPMe+SR, cycle 3", page));
    assertEquals(6, count("DFN+SR, cycle 3", page));
    for (int across : new int[] {20, 40}) {
      for (int radial : new int[] {20, 40}) {
        int shared = 3 * across + 1 + 2 * (across + 1);
        int particles = 2 * (radial + 1);
        String row = "<td>%s</td><td>" + across + "</td><td>" + radial + "</td><td>%s</td>";
        assertEquals(1, count(row.formatted("SPMe+SR", shared + particles), page));
        assertEquals(1, count(row.formatted("DFN+SR", shared + particles * (across + 1)), page));
      }
    }
  }

  private double inCycleTwenty(String run, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(run + ".csv"));
    assertEquals(21, lines.size(), run);
    int index = List.of(lines.get(0).split(",")).indexOf(column);
    return Double.parseDouble(lines.get(20).split(",")[index]);
  }

  private static long count(String part, String text) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(text).results().count();
  }
}
