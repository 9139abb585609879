package org.spmesr.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Console console = new Console(out, System.err, false);

  @TempDir private Path folder;

  private static void assertRefused(OutputFiles files, Path path, String cause) {
    String message = assertThrows(BadInputException.class, () -> files.claim(path)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path path = Files.writeString(folder.resolve("r.csv"), "old");
    OutputFile file = new OutputFiles(console).claim(path);
    assertThrows(
        UncheckedIOException.class,
        () ->
            file.write(
                writer -> {
                  writer.append("half").flush();
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(path));
    try (Stream<Path> all = Files.list(folder)) {
      assertEquals(List.of(path), all.toList());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughALinkAndKeepsPermissions() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    new OutputFiles(console).claim(link).write(writer -> writer.write("new"));
    assertEquals("new", Files.readString(real));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesAnInputUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "data");
    OutputFiles files = new OutputFiles(console, input, null);
    assertRefused(files, folder.resolve("./in"), "also an input");
    assertRefused(files, Files.createSymbolicLink(folder.resolve("soft"), input), "also an input");
    assertRefused(files, Files.createLink(folder.resolve("hard"), input), "also an input");
  }

  @Test
  void refusesWhatCannotBeWrittenOrIsNamedTwice() {
    OutputFiles files = new OutputFiles(console);
    assertRefused(files, folder, "it is a folder");
    assertRefused(files, folder.resolve("no/r.csv"), "there is no folder");
    assertRefused(files, folder.resolve("x".repeat(300)), "cannot write");
    files.claim(folder.resolve("r.csv"));
    assertRefused(files, folder.resolve("./r.csv"), "two outputs");
    files.claim(Path.of("/dev/stdout")).write(writer -> writer.write("é"));
    assertEquals(2, out.size());
    assertRefused(files, Path.of("-"), "standard output");
  }

  @Test
  void resultsReadBackToTheBit() throws IOException {
    StringWriter text = new StringWriter();
    new ResultWriter(text, List.of("a", "b,c", "d")).row(3, Double.NaN, 0.1);
    assertEquals("a,\"b,c\",d\n3,,0.1\n", text.toString());
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      double value = Double.longBitsToDouble(random.nextLong());
      assertEquals(value, Double.parseDouble(ResultWriter.format(value)));
    }
  }
}
