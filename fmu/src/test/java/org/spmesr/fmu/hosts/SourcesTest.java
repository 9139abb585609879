package org.spmesr.fmu.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spmesr.fmu.hosts.Command.tool;
import static org.spmesr.fmu.hosts.Hosts.DECLARATIONS;
import static org.spmesr.fmu.hosts.Hosts.FOLDER;
import static org.spmesr.fmu.hosts.Hosts.OTHER;
import static org.spmesr.fmu.hosts.Hosts.PAPER;
import static org.spmesr.fmu.hosts.Hosts.WARNINGS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spmesr.fmu.hosts.Hosts.Unpacked;
import org.spmesr.testing.TestFiles;

/** The FMU's source file, compiled as a toolchain would: with none of our own flags. */
class SourcesTest {
  /** What a target without threads, files or a console has. */
  private static final String BARE_LIBRARY =
      "malloc|calloc|realloc|free|mem(cpy|move|set)|st[rp](len|cpy|cat|ncat)|_setjmp|longjmp|sqrt|fe[gs]etenv";

  private static Path object(String compiler, Unpacked fmu, String... flags) {
    Path object = FOLDER.resolve(compiler + "-" + fmu.identifier() + ".o");
    new Command(
            tool(compiler),
            List.of(flags),
            WARNINGS,
            "-I" + DECLARATIONS,
            "-c",
            fmu.source(),
            "-o",
            object)
        .run();
    return object;
  }

  @Test
  void fault15SourcesDoNotCompileOrLinkTogether() throws IOException {
    Path first = object("gcc", PAPER, "-std=c11", "-O0");
    Path second = object("clang", OTHER, "-O1", "-march=native");
    assertEquals(Symbols.fmiFunctions("SpmeSr_"), Symbols.listed("-g", "--defined-only", first));
    assertEquals(Symbols.fmiFunctions("Other_"), Symbols.listed("-g", "--defined-only", second));
    Path host =
        Hosts.compile(
            "gcc", "script", "both", "-DLINKED_FMUS(X,f)=X(SpmeSr_,f) X(Other_,f)", first, second);
    for (Unpacked fmu : List.of(PAPER, OTHER)) {
      new Script(fmu)
          .assertSameFrom(rest -> new Command(host, "follow", fmu.identifier() + "_", rest));
    }
  }

  /** This compiler fuses multiplications and additions unless the source forbids it. */
  @Test
  void aBareAarch64BuildAgreesWithTheJvm() throws IOException {
    String compiler = "aarch64-linux-gnu-gcc";
    String emulator = tool("qemu-aarch64");
    Path object = object(compiler, PAPER, "-O2", "-DSPMESR_SINGLE_THREADED");
    Set<String> needed = Symbols.listed("--undefined-only", object);
    assertEquals(List.of(), needed.stream().filter(name -> !name.matches(BARE_LIBRARY)).toList());
    Path host =
        Hosts.compile(
            compiler, "script", "aarch64", "-DLINKED_FMUS(X,f)=X(SpmeSr_,f)", "-static", object);
    new Script(PAPER)
        .assertSameFrom(rest -> new Command(emulator, host, "follow", "SpmeSr_", rest));
  }

  /** The same definitions compile against both, so the signatures are the same. */
  @Test
  void ourDeclarationsAreTheStandards() throws IOException {
    Path standard = headersOfFmpy();
    new Command(
            "gcc",
            "-fsyntax-only",
            WARNINGS,
            "-Wmissing-prototypes",
            "-I" + standard,
            PAPER.source())
        .run();
    assertEquals(layout(standard), layout(DECLARATIONS));
  }

  private static String layout(Path headers) {
    new Command("gcc", WARNINGS, "-I" + headers, Hosts.SOURCES.resolve("layout.c"), "-o", "layout")
        .run();
    return new Command(FOLDER.resolve("layout")).run();
  }

  /** FMPy is in the active virtual environment, or else in the one that bin/test makes. */
  private static Path headersOfFmpy() throws IOException {
    Path packages =
        TestFiles.root()
            .resolve(System.getenv().getOrDefault("VIRTUAL_ENV", ".venv"))
            .resolve("lib");
    Command.require(Files.isDirectory(packages), "FMPy in .venv");
    try (Stream<Path> versions = Files.list(packages)) {
      List<Path> found =
          versions
              .map(v -> v.resolve("site-packages/fmpy/c-code"))
              .filter(Files::isDirectory)
              .toList();
      Command.require(!found.isEmpty(), "FMPy in " + packages);
      return found.get(0);
    }
  }
}
