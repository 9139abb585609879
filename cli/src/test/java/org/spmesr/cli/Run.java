package org.spmesr.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the command, with its exit status and what it printed. */
public record Run(int status, String out, String err) {
  /** Runs {@code spmesr} in this process. Arguments may be paths or numbers. */
  public static Run spmesr(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(out, new PrintStream(err, true, UTF_8), false);
    int status = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** {@code spmesr} as a process of its own, for signals, pipes and limits on memory. */
  public static ProcessBuilder process(List<String> javaOptions, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+UseSerialGC");
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Asserts status 0. */
  public Run succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  /** Asserts status 2, and that the last line of standard error has each of these parts. */
  public Run refused(String... parts) {
    assertEquals(2, status, err);
    String last = err.lines().reduce("", (earlier, later) -> later);
    for (String part : parts) {
      assertTrue(last.contains(part), () -> "expected '" + part + "' in: " + err);
    }
    return this;
  }

  /** Asserts that standard error has each of these parts. */
  public Run said(String... parts) {
    for (String part : parts) {
      assertTrue(err.contains(part), () -> "expected '" + part + "' in: " + err);
    }
    return this;
  }
}
