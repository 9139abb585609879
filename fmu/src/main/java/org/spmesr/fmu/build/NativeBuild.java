package org.spmesr.fmu.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.spmesr.description.Variables;
import org.spmesr.model.Cell;
import org.spmesr.wrapper.Slave;
import org.teavm.vm.TeaVM;

/**
 * The build step that turns the slave into one C file, and that into libraries. They have no cell
 * yet: the packager puts one in.
 */
public final class NativeBuild {
  private static final String SOURCE = "SpmeSr.c";
  private static final String DECLARATIONS = "fmi2Functions.h";
  private static final boolean ON_LINUX_X86_64 =
      System.getProperty("os.name").equals("Linux")
          && System.getProperty("os.arch").equals("amd64");

  private final Path layer;
  private final Path output;
  private final Path work;
  private final BuildCache cache;

  private NativeBuild(Path layer, Path target) throws IOException {
    this.layer = layer;
    this.output = target.resolve("native");
    this.work = Files.createDirectories(target.resolve("native-work"));
    String shared = System.getenv().getOrDefault("SPMESR_NATIVE_CACHE", "");
    this.cache = new BuildCache(shared.isEmpty() ? work.resolve("cache") : Path.of(shared));
  }

  /**
   * Writes {@code native/sources} and {@code native/binaries}.
   *
   * @param arguments the folder of the C layer, the folder to write in, and {@code true} or {@code
   *     false} for whether to build for Windows
   */
  public static void main(String[] arguments) throws IOException {
    new NativeBuild(Path.of(arguments[0]), Path.of(arguments[1]))
        .build(Boolean.parseBoolean(arguments[2]));
  }

  private void build(boolean windows) throws IOException {
    byte[] source =
        cache.get(
            inputsOfSource(),
            () -> SourceUnit.assemble(layer, new Translation(Slave.class)).getBytes(UTF_8));
    byte[] declarations = Files.readAllBytes(layer.resolve("declarations").resolve(DECLARATIONS));
    write(output.resolve("sources").resolve(SOURCE), source);
    write(work.resolve(SOURCE), source);
    write(work.resolve(DECLARATIONS), declarations);
    for (Platform platform : Platform.values()) {
      Files.deleteIfExists(output.resolve(platform.path()));
    }
    CompletableFuture<Void> dll =
        windows
            ? CompletableFuture.runAsync(
                () -> compile(Platform.WINDOWS, source, declarations),
                task -> new Thread(task).start())
            : CompletableFuture.completedFuture(null);
    compile(Platform.LINUX, source, declarations);
    dll.join();
  }

  private void compile(Platform platform, byte[] source, byte[] declarations) {
    if (platform == Platform.LINUX && !ON_LINUX_X86_64) {
      leaveOut(platform, "this is not Linux on x86-64");
      return;
    }
    Optional<String> version = platform.compilerVersion();
    if (version.isEmpty()) {
      String missing = platform.compiler() + " is not installed";
      if (platform == Platform.LINUX) {
        throw new IllegalStateException(missing + ", and the FMU's library needs it");
      }
      leaveOut(platform, missing);
      return;
    }
    byte[] recipe = (version.get() + platform.command(SOURCE)).getBytes(UTF_8);
    try {
      byte[] library =
          cache.get(List.of(recipe, declarations, source), () -> platform.compile(work, SOURCE));
      write(output.resolve(platform.path()), library);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static void leaveOut(Platform platform, String reason) {
    System.err.println("The FMU is built without " + platform.path() + ": " + reason + ".");
  }

  private List<byte[]> inputsOfSource() throws IOException {
    List<byte[]> inputs = new ArrayList<>();
    inputs.add(locationOf(TeaVM.class).getFileName().toString().getBytes(UTF_8));
    addFiles(inputs, layer);
    for (Class<?> type : List.of(Cell.class, Variables.class, Slave.class, NativeBuild.class)) {
      Path location = locationOf(type);
      String folder = type.getPackageName().replace('.', '/');
      if (Files.isDirectory(location)) {
        addFiles(inputs, location.resolve(folder));
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(location)) {
          addFiles(inputs, jar.getPath(folder));
        }
      }
    }
    return inputs;
  }

  private static void addFiles(List<byte[]> inputs, Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        inputs.add(Files.readAllBytes(file));
      }
    }
  }

  private static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, bytes);
  }
}
