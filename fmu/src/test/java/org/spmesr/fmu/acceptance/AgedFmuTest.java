package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.spmesr.fmu.archive.Packager;
import org.spmesr.fmu.archive.ScalarVariable;
import org.spmesr.fmu.master.Fmu;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;
import org.spmesr.model.Control;
import org.spmesr.model.Output;
import org.spmesr.model.Profile;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Protocol;
import org.spmesr.testing.Reference;

/** A cell is aged for 500 cycles on the JVM, packaged, and loaded like any other FMU. */
class AgedFmuTest {
  private static CellState state;
  private static Fmu fmu;

  @BeforeAll
  static void ageAndPackage() throws IOException {
    CellParameters fresh = CellParameters.defaults();
    Cycler cycler = new Cycler(Protocol.paper(fresh), Checkpoint.start(fresh)).testEvery(0);
    // The expected results are those at the start of cycle 500.
    state = cycler.run(499, cycle -> {}).end().state();
    fmu = Fmu.load(Packager.pack(state.asAgedCell(), "Aged"));
  }

  @AfterAll
  static void unload() {
    fmu.close();
  }

  @BothModels
  void startsAsTheAgedCellAtAnySoc(Model model) {
    Cell aged = Cell.resume(state);
    double[] expected = Reference.named("ageing_spme_both_porosity").column("cycle_500");
    for (double soc : new double[] {0, 0.3, 1}) {
      try (Bench cell = new Bench(fmu).set("modelType", model.ordinal()).atSoc(soc).start()) {
        assertEquals(soc, cell.get("soc"), 1e-9);
        assertEquals(0, cell.get("chargeThroughput"));
        assertEquals(aged.get(Output.CAPACITY), cell.get("capacity"), 1e-4);
        assertEquals(aged.get(Output.SOH), cell.get("soh"), 1e-4);
        assertEquals(aged.get(Output.LITHIUM_LOST), cell.get("lithium.lost"), 1e-6);
        assertEquals(aged.get(Output.MIN_POROSITY), cell.get("negative.minPorosity"), 1e-3);
        double[] porosity = cell.profile("porosity");
        assertArrayEquals(expected, porosity, 0.005);
        // DFN+SR takes the profile on to a coarser mesh of its own.
        double tolerance = model == Model.SPME ? 1e-5 : 1e-3;
        for (int i = 0; i < porosity.length; i++) {
          assertEquals(aged.get(Profile.POROSITY, (i + 0.5) / 20), porosity[i], tolerance);
        }
        assertTrue(porosity[0] - porosity[19] > 0.01, "the profile is not flat");
      }
    }
  }

  /** The saved cell is not quite at rest, so it rests first. */
  @Test
  void dischargesLikeTheCellThatWasSaved() {
    Cell aged = Cell.resume(state);
    aged.advance(Control.CURRENT, 0, 298.15, Bench.HOUR);
    try (Bench cell = new Bench(fmu).step(Bench.HOUR).current(5)) {
      for (int minute = 1; minute <= 40; minute++) {
        aged.advance(Control.CURRENT, 5, 298.15, 60);
        assertEquals(aged.get(Output.VOLTAGE), cell.step(60).get("voltage"), 0.5e-3);
      }
    }
  }

  @Test
  void startValuesOfTheDescriptionAreTheLibrarys() {
    assertTrue(
        fmu.description().variable("sei.initialThickness").orElseThrow().start().orElseThrow()
            > 1e-7);
    try (Bench cell = new Bench(fmu)) {
      for (ScalarVariable variable : fmu.description().variables()) {
        variable
            .start()
            .ifPresent(start -> assertEquals(start, cell.get(variable.name()), variable.name()));
      }
    }
  }
}
