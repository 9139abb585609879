package org.spmesr.description.documents;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spmesr.model.CellParameters;
import org.spmesr.testing.TestFiles;

/** Keeps docs/variables.md in step with the table. */
class VariablesPageTest {
  private static final String UPDATE =
      "mvn test -pl modelDescription -am -Dtest=VariablesPageTest -Dspmesr.update";

  private static final String HEAD =
      """
      <!-- Generated from the table in modelDescription by: %s -->

      # Variables

      Discharge is positive. Variables marked "whole pack" are at the terminals of `cellsInSeries` x
      `cellsInParallel` equal cells; all others are for one cell. Names and value references stay the
      same in every release.

      The start values here are the paper's cell's. For those of a [packaged](packaging.md) FMU, run
      `spmesr info MY.fmu` or open its help page. [Importing](importing.md) explains the limits.
      """
          .formatted(UPDATE);

  @Test
  void manualIsUpToDate() throws IOException {
    Path page = TestFiles.root().resolve("docs/variables.md");
    if (Boolean.getBoolean("spmesr.update")) {
      Files.writeString(page, markdown());
    }
    assertEquals(markdown(), Files.readString(page), "docs/variables.md is stale; run " + UPDATE);
  }

  private static String markdown() {
    StringBuilder text = new StringBuilder(HEAD);
    for (VariableListing listing : VariableListing.all(CellParameters.defaults())) {
      text.append("\n## " + listing.title() + "\n\n" + listing.introduction() + "\n\n");
      text.append("| " + String.join(" | ", listing.columns()) + " |\n");
      text.append("|" + "---|".repeat(listing.columns().size()) + "\n");
      for (List<String> row : listing.rows()) {
        text.append(
            "| `" + row.get(0) + "` | " + String.join(" | ", row.subList(1, row.size())) + " |\n");
      }
    }
    return text.toString();
  }
}
