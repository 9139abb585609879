package org.spmesr.fmu.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that a test runs, and that must succeed. */
final class Command {
  /** Only a hang takes this long. */
  private static final int MINUTES = 10;

  private final ProcessBuilder builder;

  /** A collection among the words stands for its elements. */
  Command(Object... words) {
    List<String> command = new ArrayList<>();
    for (Object word : words) {
      (word instanceof Collection<?> many ? many : List.of(word))
          .forEach(w -> command.add(w.toString()));
    }
    builder = new ProcessBuilder(command).directory(Hosts.FOLDER.toFile());
  }

  /** The name of a tool on the path. Without it the test is skipped, or fails in CI. */
  static String tool(String name) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name);
    return name;
  }

  static void require(boolean present, String what) {
    assertFalse(!present && "true".equals(System.getenv("CI")), "CI needs " + what);
    assumeTrue(present, "needs " + what);
  }

  Command with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  Command withoutEnvironment() {
    builder.environment().clear();
    return this;
  }

  /** Runs it, and returns its standard output. */
  String run() {
    try {
      Path out = Files.createTempFile(Hosts.FOLDER, "out", null);
      Path err = Files.createTempFile(Hosts.FOLDER, "err", null);
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      boolean ended = process.waitFor(MINUTES, TimeUnit.MINUTES);
      process.destroyForcibly();
      String output = take(out);
      String report = String.join(" ", builder.command()) + "\n" + output + take(err);
      assertTrue(ended, report);
      assertEquals(0, process.exitValue(), report);
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String take(Path file) throws IOException {
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.delete(file);
    return text;
  }
}
