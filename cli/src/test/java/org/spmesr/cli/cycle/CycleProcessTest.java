package org.spmesr.cli.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spmesr.cli.Run;
import org.spmesr.cli.cell.StateFile;

/** What only a process of its own can show: signals, pipes, a terminal and memory. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CycleProcessTest {
  /** SEI alone, and so little that the cell outlives any test. */
  private static final List<String> SLOW_AGEING =
      List.of("--set", "plating.enabled=false", "--set", "sei.rateConstant=1e-17");

  @TempDir private Path folder;
  private Process process;

  @AfterEach
  void endTheProcess() {
    process.destroyForcibly();
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalKeepsTheRowsTheStateAndTheReport(String signal, int status) throws Exception {
    Path rows = folder.resolve("rows.csv");
    Path state = folder.resolve("state.json");
    Path report = folder.resolve("report.html");
    start("--cycles", 100_000_000, "--out", rows, "--save-state", state, "--report", report);
    while (!Files.exists(rows) || Files.readAllLines(rows).size() < 5) {
      assertTrue(process.isAlive(), this::errors);
      Thread.sleep(20);
    }
    send(signal);
    assertEquals(status, process.waitFor(), this::errors);

    int cycles = StateFile.read(state, note -> {}).cycles();
    assertTrue(errors().contains("saved the state after cycle " + cycles), errors());
    assertTrue(Files.readString(report).contains("was interrupted"));
    Path unbroken = folder.resolve("unbroken.json");
    Run run = Run.spmesr(cycle("--cycles", cycles, "--save-state", unbroken)).succeeded();
    assertEquals(run.out(), Files.readString(rows));
    assertEquals(Files.readString(unbroken), Files.readString(state));
  }

  /** The second can't unpack the native library, and the first is told not to. */
  @ParameterizedTest
  @CsvSource({"SPMESR_JVM_ONLY, 1", "JAVA_TOOL_OPTIONS, -Djava.io.tmpdir=/nowhere"})
  void theJvmAloneGivesTheSameRows(String variable, String value) throws Exception {
    Object[] args = cycle("--cycles", 12);
    ProcessBuilder builder = new ProcessBuilder(Run.process(List.of(), args).command());
    builder.environment().put(variable, value);
    start(builder);
    String rows = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), this::errors);
    assertEquals(Run.spmesr(args).succeeded().out(), rows);
  }

  @Test
  void aSignalIsHeardInsideALongStep() throws Exception {
    Path load = Files.writeString(folder.resolve("load.csv"), "time,current\n0,1\n1,-1\n2,0\n");
    Path state = folder.resolve("state.json");
    start("Follow " + load + " for 100 years", "--save-state", state);
    assertTrue(process.inputReader().readLine().startsWith("cycle,"));
    send("INT");
    assertEquals(130, process.waitFor(), this::errors);
    assertEquals(0, StateFile.read(state, note -> {}).cycles());
  }

  @Test
  void aSignalKeepsAStudysCheckUpsSoFar() throws Exception {
    Files.writeString(folder.resolve("load.csv"), "time,current\n0,1\n1,-1\n2,0\n");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "conditions: [{name: a, sets: 1, ageing: Follow load.csv for 100 years}]");
    Path rows = folder.resolve("rows.csv");
    start(study, "--out", rows);
    // It prints nothing once it is under way, which takes about a second of processor time.
    while (process.info().totalCpuDuration().orElseThrow().toSeconds() < 3) {
      assertTrue(process.isAlive(), this::errors);
      Thread.sleep(20);
    }
    send("INT");
    assertEquals(130, process.waitFor(), this::errors);
    assertTrue(errors().contains("was interrupted"), errors());
    assertTrue(Files.readAllLines(rows).get(1).startsWith("a,ageing,fit,0,"));
  }

  @Test
  void aClosedPipeEndsTheRunAndKeepsTheState() throws Exception {
    Path state = folder.resolve("state.json");
    start("--cycles", 100_000_000, "--save-state", state);
    try (BufferedReader rows = process.inputReader()) {
      assertEquals(4, rows.lines().limit(4).count());
    }
    assertEquals(1, process.waitFor());
    assertTrue(StateFile.read(state, note -> {}).cycles() >= 3);
  }

  @Test
  void memoryIsFlatInTheNumberOfCycles() throws Exception {
    Object[] command =
        cycle(
            "Rest for 1 s",
            "--cycles",
            200_000,
            "--rpt-every",
            0,
            "--report",
            folder.resolve("r.html"));
    start(Run.process(List.of("-Xmx16m"), command));
    assertEquals(200_001, process.inputReader().lines().count(), this::errors);
    assertEquals(0, process.waitFor(), this::errors);
  }

  @Test
  void memoryIsFlatInTheLengthOfAProfile() throws Exception {
    Path load = Files.writeString(folder.resolve("load.csv"), "time,current\n0,1\n1,-1\n2,0\n");
    Object[] command = cycle("Follow " + load, "--repeat", 300_000, "--cycles", 1);
    start(Run.process(List.of("-Xmx16m"), command));
    assertEquals(2, process.inputReader().lines().count(), this::errors);
    assertEquals(0, process.waitFor(), this::errors);
  }

  @Test
  void aTerminalShowsABarBelowTheRows() throws Exception {
    String command =
        Run.process(List.of(), cycle("--cycles", 300)).command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    start(new ProcessBuilder("script", "--quiet", "--return", "--command", command, "/dev/null"));
    String screen = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), screen);
    // What stays on a line is what follows its last carriage return.
    List<String> lines =
        Stream.of(screen.split("\r\n"))
            .map(line -> line.substring(line.lastIndexOf('\r') + 1))
            .toList();
    for (int cycle = 1; cycle <= 300; cycle++) {
      assertTrue(lines.get(cycle).matches(cycle + ",[-+.,E\\d]+"), lines.get(cycle));
    }
    assertTrue(lines.get(301).matches("Cycling 100% \\[=+] 300/300 .*"), lines.get(301));
  }

  private static Object[] cycle(Object... args) {
    return Stream.of(List.of("cycle"), SLOW_AGEING, List.of(args)).flatMap(List::stream).toArray();
  }

  /** A background job inherits SIGINT as ignored, and Java would leave it so. */
  private void start(Object... args) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(Run.process(List.of(), cycle(args)).command());
    start(new ProcessBuilder(command));
  }

  private void start(ProcessBuilder builder) throws IOException {
    process = builder.redirectError(folder.resolve("errors").toFile()).start();
  }

  private void send(String signal) throws Exception {
    String kill = "kill -s " + signal + " " + process.pid();
    assertEquals(0, new ProcessBuilder("sh", "-c", kill).start().waitFor());
  }

  private String errors() {
    try {
      return Files.readString(folder.resolve("errors"));
    } catch (IOException e) {
      return e.toString();
    }
  }
}
