package org.spmesr.fmu.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spmesr.fmu.hosts.Command.tool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spmesr.fmu.hosts.Command;
import org.spmesr.testing.TestFiles;
import org.spmesr.wrapper.AllocationFree;
import org.spmesr.wrapper.Slave;

/** A small class goes through the translation, and its C is compared with the JVM. */
class ArithmeticTest {
  private static final Path LAYER = TestFiles.root().resolve("wrapper/src/main/c");
  private static final List<Long> EDGES =
      List.of(
          0L,
          1L,
          -1L,
          2L,
          3L,
          31L,
          32L,
          33L,
          63L,
          64L,
          -65L,
          46_341L,
          0x7ffffffeL,
          0x7fffffffL,
          -0x80000000L,
          -0x7fffffffL,
          0x123456789abcdefL,
          Long.MAX_VALUE,
          Long.MIN_VALUE);

  @TempDir static Path folder;

  /** What {@code arithmetic.c} calls. */
  public static final class Specimen {
    private static final int[] TABLE = {2, 3, 5, 7};

    private Specimen() {}

    public static String explain(Throwable thrown) {
      return thrown.getMessage();
    }

    @AllocationFree
    public static String fault() {
      return Slave.faultOfArithmetic();
    }

    public static long narrow(int a, int b) {
      int divisor = b == 0 ? 7 : b;
      return hash(
          a + b, a - b, a * b, -a, a << b, a >> b, a >>> b, a / divisor, a % divisor, Math.abs(a));
    }

    public static long wide(long a, long b) {
      long divisor = b == 0 ? 7 : b;
      return hash(
          a + b, a - b, a * b, -a, a << b, a >> b, a >>> b, a / divisor, a % divisor, Math.abs(a));
    }

    /** Overflows that lie next to the operations which {@link IndexArithmetic} leaves alone. */
    @AllocationFree
    public static int nearIndices(int a, int b) {
      int found = TABLE[a * b & 3];
      int sum = a + b;
      if (sum >= 0 && sum < TABLE.length) {
        found += TABLE[sum];
      }
      if (a < b) {
        found ^= (a + 1) ^ (a + 2) ^ (a - 1) ^ (b - 1) ^ (b - 2) ^ (b + 1);
      } else {
        found ^= (a - 1) ^ (b + 1);
      }
      if (a <= b) {
        found += a + 1;
      }
      if (a < TABLE.length) {
        found += (a + 9) ^ (a - 9);
      }
      if (a > 0 || b > 0) {
        found += a - 9;
      }
      return b >= 0 ? found + (b + 9) : found + (b - 9);
    }

    public static int literals() {
      String[] texts = {"", "\"),\\ ??/ \t\r\n\1 2", "\u00b5\u20ac", "\0\ud83d\udd0b", LONG_TEXT};
      long[] numbers = {Long.MIN_VALUE, hash(), hash(1, hash(2, 3))};
      byte[] bytes = {-128, 127, 1, 2};
      int sum = (int) hash(numbers) + bytes[0] * bytes[1];
      for (String text : texts) {
        for (int i = 0; i < text.length(); i++) {
          sum = 31 * sum + text.charAt(i);
        }
      }
      return sum;
    }

    private static long hash(long... values) {
      long hash = 0;
      for (long value : values) {
        hash = (hash << 7 | hash >>> 57) * 0x100000001b3L ^ value;
      }
      return hash;
    }
  }

  private static final String WORDS =
      "TeaVM splits a literal of more than 256 characters in parts; ";
  private static final String LONG_TEXT = WORDS + WORDS + WORDS + WORDS + WORDS;

  @BeforeAll
  static void translate() throws IOException {
    try (Stream<Path> files = Files.list(LAYER)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Files.write(
        folder.resolve("unit.c"),
        Files.readAllBytes(TestFiles.root().resolve("fmu/src/test/c/arithmetic.c")));
    Files.writeString(
        folder.resolve("specimen.c"),
        SourceUnit.assemble(folder.resolve("unit.c"), new Translation(Specimen.class)));
  }

  private static Path program(String compiler, String flags) {
    Path program = folder.resolve("specimen");
    new Command(
            tool(compiler),
            List.of(flags.split(" +")),
            List.of("-w", "-I" + LAYER.resolve("declarations"), folder.resolve("specimen.c")),
            List.of("-o", program, "-lm"))
        .run();
    return program;
  }

  @Test
  void integersAndLiteralsAreJavasWithoutUndefinedBehaviour() {
    StringBuilder expected = new StringBuilder();
    for (long a : EDGES) {
      for (long b : EDGES) {
        expected.append(Specimen.narrow((int) a, (int) b)).append(' ');
        expected.append(Specimen.wide(a, b)).append(' ');
        expected.append(Specimen.nearIndices((int) a, (int) b)).append('\n');
      }
    }
    Path program = program("clang", "-std=c99 -fsanitize=undefined -fno-sanitize-recover=all");
    assertEquals(expected + "" + Specimen.literals(), new Command(program, EDGES).run().strip());
  }

  /** Each build has no pragma and no macro to protect it, as with a compiler that has neither. */
  @ParameterizedTest
  @CsvSource({
    "-O2, nothing",
    "-O0 -fsingle-precision-constant, rounds constants to single precision",
    "-O0 -mfpmath=387, does not round each result to the nearest double",
    "-O1 -fassociative-math -fno-signed-zeros -fno-trapping-math, 'reorders additions, or keeps extra precision'",
    "-O2 -mfma, fuses multiplications with additions",
    "-O1 -freciprocal-math, multiplies by a reciprocal where it should divide",
    "-O0 -DFLUSH_TO_ZERO, flushes subnormal numbers to zero",
    "-O1 -ffinite-math-only, assumes that every number is finite",
    "-O1 -fno-signed-zeros, ignores the sign of zero",
    "-O0 -DX87_ROOT, does not round square roots correctly"
  })
  void theSelfCheckNamesWhatTheCompilerHasDone(String flags, String fault) {
    String unprotected =
        " -DSPMESR_EXACT_BY_FLAGS -U__ASSOCIATIVE_MATH__ -U__RECIPROCAL_MATH__ -U__NO_SIGNED_ZEROS__"
            + " -U__FINITE_MATH_ONLY__ -U__FLT_EVAL_METHOD__ -U__FLT_EVAL_METHOD_TS_18661_3__";
    // The emulated processor has fused operations, whether or not the real one does.
    Command run =
        new Command(tool("qemu-x86_64"), "-cpu", "max", program("gcc", flags + unprotected));
    assertEquals(fault, run.run().strip());
  }
}
