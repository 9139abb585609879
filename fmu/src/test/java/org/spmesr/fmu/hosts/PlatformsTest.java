package org.spmesr.fmu.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spmesr.fmu.hosts.Command.tool;
import static org.spmesr.fmu.hosts.Hosts.FOLDER;
import static org.spmesr.fmu.hosts.Hosts.OTHER;
import static org.spmesr.fmu.hosts.Hosts.PAPER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spmesr.fmu.hosts.Hosts.Unpacked;

/** The packaged libraries against the JVM and each other, bit for bit. */
class PlatformsTest {
  private static final String MINGW = "x86_64-w64-mingw32-gcc";

  /** Wine takes long to fill this, so it outlives a run. */
  private static final Path WINE_PREFIX = FOLDER.resolveSibling("wine");

  @Test
  void linuxAgreesWithTheJvm() throws IOException {
    for (Unpacked fmu : List.of(PAPER, OTHER)) {
      new Script(fmu)
          .assertSameFrom(
              rest -> new Command(Hosts.program("script"), "follow", fmu.library(), rest));
    }
  }

  @Test
  void windowsAgreesWithTheJvmAndExchangesStatesWithLinux() throws IOException {
    tool("wine");
    Path script = Hosts.compile(MINGW, "script", "script.exe");
    Path protocol = Hosts.compile(MINGW, "protocol", "protocol.exe");
    Command.require(Files.exists(PAPER.dll()), "the DLL");
    try {
      for (Unpacked fmu : List.of(PAPER, OTHER)) {
        new Script(fmu).assertSameFrom(rest -> wine("wine", script, "follow", fmu.dll(), rest));
      }
      for (int model = 0; model < 2; model++) {
        String linux = PAPER.scenario("protocol", "save_and_replay", model, "linux.state").run();
        assertEquals(linux, onWindows(protocol, "replay_from_file", "linux.state"));
        assertEquals(linux, onWindows(protocol, "save_and_replay", model, "windows.state"));
        assertEquals(linux, PAPER.scenario("protocol", "replay_from_file", "windows.state").run());
      }
      onWindows(protocol, "loggers");
      onWindows(protocol, "reopened");
    } finally {
      wine("wineserver", "--wait").run();
    }
  }

  private static String onWindows(Path host, String scenario, Object... arguments) {
    return wine("wine", host, scenario, PAPER.dll(), PAPER.guid(), List.of(arguments)).run();
  }

  private static Command wine(Object... words) {
    return new Command(words)
        .with("WINEPREFIX", WINE_PREFIX)
        .with("WINEDEBUG", "-all")
        .with("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
  }
}
