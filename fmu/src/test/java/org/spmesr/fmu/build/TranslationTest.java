package org.spmesr.fmu.build;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.spmesr.testing.TestFiles;
import org.spmesr.wrapper.AllocationFree;
import org.spmesr.wrapper.Slave;

class TranslationTest {
  /** Allocates behind an interface, on a branch that a test might never take. */
  public static final class Wasteful {
    private static final IntUnaryOperator[] RULES = {n -> n, Wasteful::rarely};

    private Wasteful() {}

    @AllocationFree
    public static int step(int n) {
      return RULES[n & 1].applyAsInt(n);
    }

    private static int rarely(int n) {
      return n == 12_345 ? new double[n].length : n;
    }
  }

  /** Would make two threads write the same memory. */
  public static final class Counting {
    private static int steps;

    private Counting() {}

    @AllocationFree
    public static int step() {
      return ++steps;
    }
  }

  @Test
  void anAllocationOnTheStepPathFailsTheBuild() {
    String message = failureOf(Wasteful.class);
    assertTrue(message.matches("(?s).* allocates at .*Wasteful.rarely.*Wasteful.step"), message);
  }

  @Test
  void soDoesAWriteToAStaticField() {
    String message = failureOf(Counting.class);
    assertTrue(message.contains("writes a static field"), message);
  }

  private static String failureOf(Class<?> entry) {
    return assertThrows(IllegalStateException.class, () -> new Translation(entry)).getMessage();
  }

  @Test
  void anotherJvmTranslatesToTheSameText() throws IOException {
    Path root = TestFiles.root();
    String built = Files.readString(root.resolve("fmu/target/native/sources/SpmeSr.c"));
    String again =
        SourceUnit.assemble(
            root.resolve("wrapper/src/main/c/unit.c"), new Translation(Slave.class));
    assertTrue(built.equals(again), "the two translations differ");
  }
}
