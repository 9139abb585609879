package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import no.ntnu.ihb.fmi4j.FmiStatus;
import no.ntnu.ihb.fmi4j.SlaveInstance;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import org.junit.jupiter.api.Test;

/** An independent master in Java gives the trace of ours. The Python tests run three more. */
class Fmi4jTest {
  private static final List<String> OUTPUTS = List.of("voltage", "soc", "heat", "sei.thickness");

  @Test
  void severalInstancesAtOnceGiveTheSameBits() throws IOException {
    try (Fmu fmu = Fmu.from(Bench.FILE.toFile())) {
      List<SlaveInstance> slaves = new ArrayList<>();
      List<Bench> cells = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Model model = Model.values()[i % 2];
        double soc = 0.9 - 0.1 * i;
        SlaveInstance slave = fmu.asCoSimulationFmu().newInstance("cell" + i);
        assertEquals(
            FmiStatus.OK,
            slave.writeInteger(
                references(slave, List.of("modelType")), new int[] {model.ordinal()}));
        write(slave, "initialSoc", soc);
        assertTrue(slave.simpleSetup());
        slaves.add(slave);
        cells.add(new Bench(model).atSoc(soc).start());
      }
      for (int step = 0; step < 100; step++) {
        for (int i = 0; i < slaves.size(); i++) {
          double current = 4 + 7 * Math.sin(step / 7.0 + i);
          SlaveInstance slave = slaves.get(i);
          write(slave, "current", current);
          assertTrue(slave.doStep(2 * step, 2));
          double[] values = new double[OUTPUTS.size()];
          assertEquals(FmiStatus.OK, slave.readReal(references(slave, OUTPUTS), values));
          Bench cell = cells.get(i).current(current).step(2);
          assertArrayEquals(OUTPUTS.stream().mapToDouble(cell::get).toArray(), values);
        }
      }
      slaves.forEach(slave -> assertTrue(slave.terminate()));
      cells.forEach(Bench::close);
    }
  }

  private static void write(SlaveInstance slave, String name, double value) {
    assertEquals(
        FmiStatus.OK, slave.writeReal(references(slave, List.of(name)), new double[] {value}));
  }

  private static long[] references(SlaveInstance slave, List<String> names) {
    return names.stream().mapToLong(slave.getModelVariables()::getValueReference).toArray();
  }
}
