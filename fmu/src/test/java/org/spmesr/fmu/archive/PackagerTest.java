package org.spmesr.fmu.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.fmu.master.Fmu;
import org.spmesr.fmu.master.Instance;
import org.spmesr.fmu.master.LogListener;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Curve;
import org.spmesr.model.CurveParameter;
import org.spmesr.model.Parameter;
import org.spmesr.model.ParameterException;
import org.spmesr.testing.Reference;
import org.spmesr.testing.TestFiles;

class PackagerTest {
  private static final CellParameters PAPER = CellParameters.defaults();
  private static final CellParameters OTHER_CURVE =
      PAPER.with(
          CurveParameter.NEGATIVE_ENTROPIC_CHANGE,
          Curve.table(new double[] {0, 1}, new double[] {1e-4, -1e-4}));

  /** The way back through another cell shows that packaging leaves no trace of its template. */
  @Test
  void packagingThePapersCellGivesTheBuildsFmu() throws IOException {
    FmuArchive other = Packager.pack(OTHER_CURVE, "Other");
    ByteArrayOutputStream again = new ByteArrayOutputStream();
    Packager.pack(other.files(), PAPER, "SpmeSr").write(again);
    assertArrayEquals(
        Files.readAllBytes(TestFiles.root().resolve("fmu/target/SpmeSr.fmu")), again.toByteArray());
  }

  @Test
  void guidFollowsScalarsCurvesAndIdentifier() throws IOException {
    Set<String> guids = new HashSet<>();
    for (FmuArchive fmu :
        List.of(
            FmuArchive.builtIn(),
            Packager.pack(PAPER, "Other"),
            Packager.pack(OTHER_CURVE, "SpmeSr"),
            Packager.pack(PAPER.with(Parameter.MAX_VOLTAGE, Math.nextUp(4.2)), "SpmeSr"))) {
      String guid = fmu.description().guid();
      assertTrue(guid.matches("\\{\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}}"), guid);
      assertTrue(guids.add(guid));
    }
  }

  @Test
  void filesCarryTheIdentifierAndTheCellReadsBack() throws IOException {
    FmuArchive fmu = Packager.pack(OTHER_CURVE, "My_cell2");
    assertEquals("My_cell2", fmu.description().identifier());
    assertTrue(fmu.files().containsKey("binaries/linux64/My_cell2.so"));
    assertTrue(fmu.files().keySet().stream().noneMatch(path -> path.contains("SpmeSr")));
    assertEquals(OTHER_CURVE, fmu.cell());
  }

  /**
   * The fixture is what release 0.1.0 packaged after 500 of the paper's cycles, cut down to its
   * model description and the cell's part of its source file. Never write it again.
   */
  @Test
  void cellOfTheFirstReleaseOpensAndCanBePackagedAgain() throws Exception {
    FmuArchive old = FmuArchive.read(Path.of(getClass().getResource("aged-0.1.0.fmu").toURI()));
    try (Fmu fmu = Fmu.load(Packager.pack(old.cell(), "Again"));
        Instance cell = fmu.instantiate("cell", LogListener.SILENT)) {
      for (ScalarVariable variable : old.description().variables()) {
        variable
            .start()
            .ifPresent(start -> assertEquals(start, cell.get(variable), variable.name()));
      }
      cell.initialize(0);
      assertEquals(0.8, cell.get("soc"), 1e-9);
      assertEquals(0.8014, cell.get("soh"), 1e-3);
      double[] porosity = Reference.named("ageing_spme_both_porosity").column("cycle_500");
      assertEquals(porosity[0], cell.get("profile.porosity[1]"), 0.005);
      assertEquals(porosity[19], cell.get("profile.porosity[20]"), 0.005);
    }
  }

  @Test
  void helpPageLinksOnlyToFilesOfTheArchive() throws IOException {
    var files = FmuArchive.builtIn().files();
    String page = new String(files.get("documentation/index.html"), UTF_8);
    List<String> links =
        Pattern.compile("(?:src|href)=\"(.*?)\"")
            .matcher(page)
            .results()
            .map(link -> URI.create("documentation/").resolve(link.group(1)).toString())
            .toList();
    assertEquals(List.of("model.png", "documentation/licenses/license.txt"), links);
    assertEquals(256, ImageIO.read(new ByteArrayInputStream(files.get(links.get(0)))).getWidth());
    String notices = new String(files.get(links.get(1)), UTF_8);
    for (String licence : List.of("apache-2.0.txt", "mingw-w64.txt")) {
      assertTrue(notices.contains(licence));
      assertTrue(files.get("documentation/licenses/" + licence).length > 1000);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2cells",
        "my cell",
        "my-cell",
        "../x",
        "Zelle_\u00e4",
        "_x",
        "nul",
        "COM1",
        "a23456789012345678901234567890123"
      })
  void refusesAnUnfitIdentifier(String identifier) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Packager.pack(PAPER, identifier))
            .getMessage();
    assertTrue(message.startsWith("the model identifier '" + identifier + "' "), message);
  }

  @Test
  void refusesACellThatCannotStart() {
    CellParameters clogged = PAPER.with(Parameter.SEI_INITIAL_THICKNESS, 1e-5);
    assertThrows(ParameterException.class, () -> Packager.pack(clogged, "SpmeSr"));
  }
}
