package org.spmesr.fmu.master;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.spmesr.fmu.archive.FmuArchive;
import org.spmesr.fmu.archive.ModelDescription;

/**
 * An FMU whose library is loaded into this process, and driven through its C interface.
 *
 * <pre>{@code
 * try (Fmu fmu = Fmu.load(FmuArchive.builtIn());
 *     Instance cell = fmu.instantiate("cell", LogListener.SILENT)) {
 *   cell.set("current", 5);
 *   cell.initialize(0);
 *   cell.step(0, 600);
 *   double voltage = cell.get("voltage");
 * }
 * }</pre>
 */
public final class Fmu implements AutoCloseable {
  private final ModelDescription description;
  private final TemporaryFolder folder;
  private final FmiLibrary library;
  private final Set<Instance> instances = ConcurrentHashMap.newKeySet();
  private boolean closed;

  private Fmu(ModelDescription description, TemporaryFolder folder, FmiLibrary library) {
    this.description = description;
    this.folder = folder;
    this.library = library;
  }

  /**
   * Unpacks an FMU to a temporary folder and loads its library, which runs the FMU's code.
   *
   * @throws NoBinaryException if it has no library that runs on this computer
   */
  public static Fmu load(FmuArchive archive) throws IOException {
    return load(archive, Host.current());
  }

  static Fmu load(FmuArchive archive, Host host) throws IOException {
    TemporaryFolder folder = new TemporaryFolder();
    try {
      archive.unpack(folder.path());
      return new Fmu(archive.description(), folder, loadLibrary(archive, host, folder.path()));
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private static FmiLibrary loadLibrary(FmuArchive archive, Host host, Path folder)
      throws NoBinaryException {
    String identifier = archive.description().identifier();
    String path = host.libraryPath(identifier);
    if (!Files.isRegularFile(folder.resolve(path))) {
      throw new NoBinaryException(archive, "has no library for this computer (" + path + ")");
    }
    try {
      return new FmiLibrary(folder.resolve(path), identifier);
    } catch (UnsatisfiedLinkError e) {
      // JNA lists each of its attempts below a heading; the first has the loader's reason.
      String reason =
          e.getMessage().lines().filter(line -> !line.endsWith(":")).findFirst().orElse("");
      throw new NoBinaryException(
          archive,
          "has no library that loads on this "
              + System.getProperty("os.arch")
              + " computer ("
              + reason.replace(folder + "/", "")
              + ")");
    }
  }

  /** The content of its {@code modelDescription.xml}. */
  public ModelDescription description() {
    return description;
  }

  /**
   * A new instance. Different instances may be used on different threads at once.
   *
   * @throws FmuException if the FMU refuses
   */
  public synchronized Instance instantiate(String name, LogListener listener) {
    if (closed) {
      throw new IllegalStateException("the FMU is closed");
    }
    String resources = folder.path().resolve("resources").toUri().toASCIIString();
    Instance instance =
        new Instance(
            library.functions(), description, name, resources, listener, instances::remove);
    instances.add(instance);
    return instance;
  }

  /** Frees the instances that are still open, unloads the library and removes its files. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      instances.forEach(Instance::close);
      library.close();
      folder.close();
    }
  }
}
