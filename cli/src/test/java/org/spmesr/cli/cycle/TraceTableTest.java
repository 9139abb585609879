package org.spmesr.cli.cycle;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spmesr.cli.Run.spmesr;
import static org.spmesr.cli.cycle.Rows.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spmesr.cli.Run;

/** {@code cycle --trace}. */
class TraceTableTest {
  @TempDir private Path folder;

  @Test
  void aGittIsOneCommand() {
    Run trace =
        trace(
            "Discharge at 1C for 6 minutes (1 minute period)",
            "Rest for 2 hours (30 minutes period)",
            "--cycles=3");
    double[] times = {0, 60, 120, 180, 240, 300, 360, 0, 1800, 3600, 5400, 7200};
    assertEquals(3 * times.length, column(trace, "cycle").length);
    for (int row = 0; row < 3 * times.length; row++) {
      int cycle = row / times.length;
      boolean rests = row % times.length > 6;
      double since = times[row % times.length];
      assertEquals(cycle + 1, column(trace, "cycle")[row]);
      assertEquals(rests ? 2 : 1, column(trace, "step")[row]);
      assertEquals(since, column(trace, "step_time_s")[row], 1e-9);
      assertEquals(7560 * cycle + (rests ? 360 : 0) + since, column(trace, "time_s")[row], 1e-9);
      assertEquals(rests ? 0 : 5, column(trace, "current_A")[row]);
      assertEquals(
          0.5 * (cycle + (rests ? 1 : since / 360)), column(trace, "discharged_Ah")[row], 1e-9);
    }
    assertEquals(column(trace, "ocv_V")[35], column(trace, "voltage_V")[35], 0.001);
  }

  @Test
  void changesNoRowAndShowsEachCyclesHighestTemperature() throws IOException {
    Object[] options = {"--cycles=1", "--set=thermal.enabled=true"};
    Run trace = trace(options);
    Run plain = spmesr(Rows.with(new Object[] {"cycle"}, options));
    assertEquals(plain.out(), Files.readString(folder.resolve("rows.csv")));
    double peak = Arrays.stream(column(trace, "temperature_K")).max().orElseThrow();
    assertTrue(peak > 303);
    // A step may leave 0.02 K for the next to correct, which it does before the next trace point.
    assertEquals(peak, column(plain, "max_temperature_K")[0], 0.02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          first, last           | 1 200
          77-79,200,last        | 77 78 79 200
          every:64,Every 90,500 | 64 90 128 180 192
          """)
  void aFastRunSolvesTheChosenCycles(String list, String cycles) {
    Run trace = trace("--cycles=200", "--fast", "--rpt-every=0", "--trace-cycles", list);
    assertEquals(
        cycles,
        Arrays.stream(column(trace, "cycle"))
            .distinct()
            .mapToObj(number -> Integer.toString((int) number))
            .collect(Collectors.joining(" ")));
  }

  @Test
  void showsACycleThatMeetsABoundAsFarAsItGets() {
    Run trace = trace("Discharge at 1C for 40 min", "--trace-cycles=last").said("in cycle 2");
    assertArrayEquals(
        new double[] {1, 2}, Arrays.stream(column(trace, "cycle")).distinct().toArray());
    assertTrue(Arrays.stream(column(trace, "voltage_V")).min().orElseThrow() < 2.5);
  }

  @Test
  void saysSoIfNoChosenCycleIsRun() {
    trace("--cycles=1", "--trace-cycles=5").said("the trace is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1;2", "1,,2", "every:0", "99999999999", "1.5"})
  void refusesAListThatItCannotRead(String list) {
    spmesr("cycle", "--trace", folder.resolve("t.csv"), "--trace-cycles", list)
        .refused("--trace-cycles has", "a list such as");
  }

  /** A run with the trace on standard output. */
  private Run trace(Object... args) {
    Object[] command = {"cycle", "--trace=-", "--out", folder.resolve("rows.csv")};
    return spmesr(Rows.with(command, args)).succeeded();
  }
}
