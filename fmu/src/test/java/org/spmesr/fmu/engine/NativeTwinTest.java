package org.spmesr.fmu.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Curve;
import org.spmesr.model.CurveParameter;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Channel;
import org.spmesr.model.cycling.Protocol;
import org.spmesr.model.relay.Twin;
import org.spmesr.testing.RandomOptions;

/** The tool's native library gives the bits of the JVM. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class NativeTwinTest {
  /** Every kind of control, with short steps between them, which stay on the JVM. */
  private static final Protocol CYCLE =
      Protocol.of(
          "Discharge at 1C until 3.5 V",
          "Discharge at 2C for 0.01 s",
          "Discharge at 8 W for 10 minutes or until 3.2 V",
          "Discharge at 4 Ohm for 300 s",
          "Rest for 1 s",
          "Rest for 2 days at 40 degC",
          "Charge at C/2 until 4.1 V",
          "Hold at 4.1 V until C/20");

  @BeforeAll
  static void theLibraryLoadsWhereTheProcessorSuits() throws IOException {
    assumeTrue(Files.readString(Path.of("/proc/cpuinfo")).contains(" avx2"), "no AVX2");
    assertTrue(NativeTwin.isAvailable());
  }

  private static byte[] after(CellParameters cell, Twin twin, int cycles) {
    Channel channel = new Channel(cell).on(twin).fast(Channel.DEFAULT_JUMP_TOLERANCE);
    channel.repeat(cycles, done -> channel.run(CYCLE));
    return channel.state().toBytes();
  }

  private static void assertSameBits(CellParameters cell, int cycles) {
    AtomicInteger answers = new AtomicInteger();
    try (NativeTwin twin = NativeTwin.of(cell)) {
      Twin counted =
          errand -> {
            answers.incrementAndGet();
            twin.answer(errand);
          };
      assertArrayEquals(after(cell, null, cycles), after(cell, counted, cycles));
    }
    assertTrue(answers.get() >= 12, "only " + answers + " steps were native");
  }

  @ParameterizedTest
  @CsvSource({"paper, 0", "paper, 1", "lgm50, 0", "lgm50, 1", "okane2022, 1"})
  void aNamedCellAgesAlikeThroughJumps(String name, int modelType) {
    assertSameBits(CellParameters.named(name).with(Parameter.MODEL_TYPE, modelType), 20);
  }

  @Test
  void soDoCellsWithRandomOptionsOnSeveralThreads() {
    IntStream.range(0, Integer.getInteger("spmesr.seeds", 12))
        .parallel()
        .forEach(seed -> assertSameBits(drawn(seed), 2));
  }

  private static CellParameters drawn(int seed) {
    CellParameters cell = CellParameters.defaults();
    for (var curve : RandomOptions.CURVES.entrySet()) {
      CurveParameter name = CurveParameter.named(curve.getKey()).orElseThrow();
      cell = cell.with(name, Curve.expression(curve.getValue()));
    }
    for (var option : RandomOptions.draw(seed).entrySet()) {
      cell = cell.with(Parameter.named(option.getKey()).orElseThrow(), option.getValue());
    }
    return cell.with(Parameter.MODEL_TYPE, seed % 2).with(Parameter.LIMIT_ACTION, 1);
  }

  @Test
  void anImpossibleCellHasNone() {
    assertNull(NativeTwin.of(CellParameters.defaults().with(Parameter.MIN_VOLTAGE, 4.5)));
  }

  @Test
  void itRefusesTheErrandOfAnotherModelAndAnyOnceClosed() {
    CellParameters paper = CellParameters.defaults();
    NativeTwin twin = NativeTwin.of(paper);
    Channel other = new Channel(paper.with(Parameter.MODEL_TYPE, 1)).on(twin);
    assertThrows(IllegalStateException.class, () -> other.restUntil(1000));
    Channel own = new Channel(paper).on(twin);
    own.restUntil(1000);
    assertEquals(1000, own.time());
    twin.close();
    twin.close();
    assertThrows(IllegalStateException.class, () -> own.restUntil(2000));
  }
}
