package org.spmesr.fmu.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.spmesr.description.Variables;
import org.spmesr.fmu.engine.NativeTwin;
import org.spmesr.model.Cell;
import org.spmesr.wrapper.Engine;
import org.spmesr.wrapper.Slave;
import org.teavm.vm.TeaVM;

/**
 * The build step that turns the slave into one C file, and that into libraries. They have no cell
 * yet: the packager puts one in. It makes the library of {@link NativeTwin} in the same way.
 */
public final class NativeBuild {
  private static final String SOURCE = "SpmeSr.c";
  private static final String DECLARATIONS = "fmi2Functions.h";
  private static final boolean ON_LINUX_X86_64 =
      System.getProperty("os.name").equals("Linux")
          && System.getProperty("os.arch").equals("amd64");

  private static final Path JNI_HEADERS = Path.of(System.getProperty("java.home"), "include");

  /** AVX2 without FMA gives the same bits. The engine uses only a part of the C layer. */
  private static final List<String> ENGINE_FLAGS =
      List.of(
          "-mavx2",
          "-mprefer-vector-width=128",
          "-Wno-unused-function",
          "-Wno-unused-const-variable",
          "-s",
          "-I" + JNI_HEADERS,
          "-I" + JNI_HEADERS.resolve("linux"));

  private final Path layer;
  private final Path engine;
  private final Path output;
  private final Path work;
  private final BuildCache cache;

  /** Whether a platform that cannot be built is an error. */
  private final boolean complete;

  private NativeBuild(Path layer, Path target, boolean complete) throws IOException {
    this.complete = complete;
    this.layer = layer;
    this.engine =
        target
            .resolve("classes")
            .resolve(NativeTwin.class.getPackageName().replace('.', '/'))
            .resolve(NativeTwin.LIBRARY);
    this.output = target.resolve("native");
    this.work = Files.createDirectories(target.resolve("native-work"));
    String shared = System.getenv().getOrDefault("SPMESR_NATIVE_CACHE", "");
    this.cache = new BuildCache(shared.isEmpty() ? work.resolve("cache") : Path.of(shared));
  }

  /**
   * Writes {@code native/sources}, {@code native/binaries} and the engine among the {@code
   * classes}.
   *
   * @param arguments the folder of the C layer, the folder to write in, and then {@code true} or
   *     {@code false} for whether to build for 64-bit Windows, and for whether to build for all
   *     platforms and fail if one cannot be built
   */
  public static void main(String[] arguments) throws IOException {
    boolean all = Boolean.parseBoolean(arguments[3]);
    Set<Platform> platforms = all ? EnumSet.allOf(Platform.class) : EnumSet.of(Platform.LINUX64);
    if (Boolean.parseBoolean(arguments[2])) {
      platforms.add(Platform.WIN64);
    }
    new NativeBuild(Path.of(arguments[0]), Path.of(arguments[1]), all).build(platforms);
  }

  private void build(Set<Platform> platforms) throws IOException {
    for (Platform platform : Platform.values()) {
      Files.deleteIfExists(output.resolve(platform.path()));
    }
    Map<Platform, String> compilers = new EnumMap<>(Platform.class);
    for (Platform platform : platforms) {
      compilerFor(platform).ifPresent(version -> compilers.put(platform, version));
    }
    Files.deleteIfExists(engine);
    byte[] source = translate("unit.c", Slave.class);
    write(output.resolve("sources").resolve(SOURCE), source);
    Map<Platform, byte[]> libraries = compileAll(compilers, source);
    libraries.computeIfPresent(
        Platform.DARWIN64,
        (platform, intel) -> UniversalLibrary.of(intel, libraries.get(Platform.AARCH64_DARWIN)));
    for (Platform platform : libraries.keySet()) {
      write(output.resolve(platform.path()), libraries.get(platform));
    }
  }

  private byte[] translate(String unit, Class<?> entry) throws IOException {
    List<byte[]> inputs = inputsOfSource();
    inputs.add(unit.getBytes(UTF_8));
    return cache.get(
        inputs,
        () -> SourceUnit.assemble(layer.resolve(unit), new Translation(entry)).getBytes(UTF_8));
  }

  /** Without it the tool is only slower, unless the build must be complete. */
  private void buildEngine(String compilerVersion) throws IOException {
    if (compilerVersion != null && Files.exists(JNI_HEADERS.resolve("jni.h"))) {
      byte[] source = translate("engine.c", Engine.class);
      Path folder = work.resolve("engine");
      write(engine, compile(Platform.LINUX64, compilerVersion, source, folder, ENGINE_FLAGS));
    } else if (complete) {
      throw new IllegalStateException(NativeTwin.LIBRARY + " cannot be built: there is no jni.h");
    }
  }

  /** The version of a platform's compiler; empty if the platform is left out for want of one. */
  private Optional<String> compilerFor(Platform platform) {
    boolean foreign = platform == Platform.LINUX64 && !ON_LINUX_X86_64;
    Optional<String> version = foreign ? Optional.empty() : platform.compilerVersion(work);
    if (version.isEmpty()) {
      String reason =
          foreign
              ? "this is not Linux on x86-64"
              : platform.compiler() + " is not on the PATH, or does not run";
      if (complete) {
        throw new IllegalStateException(platform.path() + " cannot be built: " + reason);
      }
      System.err.println("The FMU is built without " + platform.path() + ": " + reason + ".");
    }
    return version;
  }

  private Map<Platform, byte[]> compileAll(Map<Platform, String> compilers, byte[] source)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      Map<Platform, Future<byte[]>> jobs = new EnumMap<>(Platform.class);
      compilers.forEach(
          (platform, version) -> {
            Path folder = work.resolve(platform.path()).getParent();
            jobs.put(
                platform, pool.submit(() -> compile(platform, version, source, folder, List.of())));
          });
      buildEngine(compilers.get(Platform.LINUX64));
      Map<Platform, byte[]> libraries = new EnumMap<>(Platform.class);
      for (Platform platform : jobs.keySet()) {
        libraries.put(platform, jobs.get(platform).get());
      }
      return libraries;
    } catch (ExecutionException e) {
      throw new IOException(e.getCause().getMessage(), e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    } finally {
      pool.shutdownNow();
    }
  }

  private byte[] compile(
      Platform platform, String compilerVersion, byte[] source, Path folder, List<String> flags)
      throws IOException {
    byte[] declarations = Files.readAllBytes(layer.resolve("declarations").resolve(DECLARATIONS));
    byte[] recipe = (compilerVersion + platform.command(SOURCE, flags)).getBytes(UTF_8);
    return cache.get(
        List.of(recipe, declarations, source),
        () -> {
          write(folder.resolve(SOURCE), source);
          write(folder.resolve(DECLARATIONS), declarations);
          return platform.compile(folder, SOURCE, flags);
        });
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
