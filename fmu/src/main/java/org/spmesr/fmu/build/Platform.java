package org.spmesr.fmu.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spmesr.wrapper.CellBlock;

/** A platform for which the FMU can have a library, and how that is compiled. */
enum Platform {
  LINUX64(
      "linux64/SpmeSr.so",
      "gcc",
      Flags.GCC
          + Flags.X86_64
          + " -fPIC -fno-plt -Wl,-z,now,-z,defs,--build-id=none"
          + Flags.UNPROTECTED),
  WIN64("win64/SpmeSr.dll", "x86_64-w64-mingw32-gcc", Flags.MINGW + Flags.X86_64),
  /** The x87 rounds otherwise than Java, and a 32-bit caller need not align the stack for SSE2. */
  WIN32(
      "win32/SpmeSr.dll",
      "i686-w64-mingw32-gcc",
      Flags.MINGW + " -march=pentium4 -mfpmath=sse -mstackrealign"),
  AARCH64_LINUX(
      "aarch64-linux/SpmeSr.so",
      Flags.ZIG,
      "-target aarch64-linux-gnu.2.17 -s" + Flags.UNPROTECTED),
  AARCH64_DARWIN(
      "aarch64-darwin/SpmeSr.dylib", Flags.ZIG, "-target aarch64-macos.11.0" + Flags.MACOS),
  /** The build joins this with {@link #AARCH64_DARWIN} into a universal library. */
  DARWIN64("darwin64/SpmeSr.dylib", Flags.ZIG, "-target x86_64-macos.10.13" + Flags.MACOS);

  /** The constants' arguments cannot name the enum's own static fields. */
  private static final class Flags {
    static final String COMMON =
        "-std=c99 -pedantic -O3 -ffp-contract=off -fno-math-errno -fno-trapping-math"
            + " -Wall -Wextra -Werror -shared -DDISABLE_PREFIX -DSPMESR_EXACT_BY_FLAGS";
    static final String GCC = "-mtune=generic --param=inline-unit-growth=100";

    /**
     * SSE3 loads a number into both halves of a register. All such processors since 2005 have it.
     */
    static final String X86_64 = " -march=x86-64 -msse3";

    static final String MINGW =
        GCC + " -static-libgcc -Wl,--no-insert-timestamp,--disable-auto-image-base";

    /** The two protections would bind to a newer C library, or end the host's process. */
    static final String UNPROTECTED = " -fno-stack-protector -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=0";

    static final String MACOS = " -s" + UNPROTECTED;

    /** Zig's clang, as the Python package ziglang installs it. */
    static final String ZIG = "python-zig cc";
  }

  private final String path;
  private final String compiler;
  private final String ownFlags;

  Platform(String path, String compiler, String ownFlags) {
    this.path = "binaries/" + path;
    this.compiler = compiler;
    this.ownFlags = ownFlags;
  }

  /** Where the library is in the archive. */
  String path() {
    return path;
  }

  /** The compiler's program. */
  String compiler() {
    return compiler.split(" ")[0];
  }

  /** What the compiler says it is; empty if it is not installed. */
  Optional<String> compilerVersion(Path folder) {
    try {
      String question = compiler.equals(Flags.ZIG) ? "version" : "--version";
      return Optional.of(run(List.of(compiler(), question), folder));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The command, for a folder that holds the source and the FMI declarations. */
  List<String> command(String source, List<String> moreFlags) {
    List<String> command =
        new ArrayList<>(List.of((compiler + " " + Flags.COMMON + " " + ownFlags).split(" ")));
    command.addAll(moreFlags);
    command.add("-DSPMESR_CELL_CAPACITY=" + CellBlock.CAPACITY);
    command.add("-DSPMESR_CELL_MARKER=\"" + CellBlock.MARKER + "\"");
    command.addAll(List.of(source, "-o", fileName(), "-lm"));
    return command;
  }

  /** Runs the {@link #command}. No path goes into the library, so it is reproducible. */
  byte[] compile(Path folder, String source, List<String> moreFlags) throws IOException {
    run(command(source, moreFlags), folder);
    return Files.readAllBytes(folder.resolve(fileName()));
  }

  private String fileName() {
    return Path.of(path).getFileName().toString();
  }

  private static String run(List<String> command, Path folder) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // Zig would otherwise keep every library that it has built in the user's home.
    for (String cache : List.of("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR")) {
      builder.environment().put(cache, folder.resolve("zig").toAbsolutePath().toString());
    }
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    try {
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed in " + folder + ":\n" + output);
      }
    } catch (InterruptedException e) {
      process.destroy();
      throw new InterruptedIOException();
    }
    return output;
  }
}
