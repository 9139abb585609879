package org.spmesr.fmu.master;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spmesr.fmu.archive.FmuArchive;

/** An FMU in a temporary folder, with its library for this computer loaded. */
final class UnpackedLibrary implements Component.Factory {
  private final String guid;
  private final TemporaryFolder folder;
  private final FmiLibrary library;

  /**
   * Unpacks and loads, which runs the FMU's code.
   *
   * @throws NoBinaryException if it has no library that runs on the host
   */
  UnpackedLibrary(FmuArchive archive, Host host) throws IOException {
    guid = archive.description().guid();
    String identifier = archive.description().identifier();
    List<String> platforms =
        host.platforms().stream().filter(archive.platforms()::contains).toList();
    if (platforms.isEmpty()) {
      String path = host.libraryPath(host.platforms().get(0), identifier);
      throw new NoBinaryException(archive, "has no library for this computer (" + path + ")");
    }
    folder = new TemporaryFolder();
    try {
      archive.unpack(folder.path(), platforms);
      library =
          loadFirst(archive, platforms.stream().map(p -> host.libraryPath(p, identifier)).toList());
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private FmiLibrary loadFirst(FmuArchive archive, List<String> paths) throws NoBinaryException {
    String reason = null;
    for (String path : paths) {
      try {
        return new FmiLibrary(folder.path().resolve(path), archive.description().identifier());
      } catch (LinkageError e) {
        // This is also how JNA fails where its own library is missing or may not be run.
        reason = reason != null ? reason : reasonOf(e, folder.path());
      }
    }
    throw new NoBinaryException(
        archive,
        "has no library that loads on this %s computer (%s)"
            .formatted(System.getProperty("os.arch"), reason));
  }

  /** JNA lists each of its attempts below a heading; the first has the loader's reason. */
  private static String reasonOf(LinkageError error, Path folder) {
    // A class whose initialisation has failed before keeps that failure as the cause.
    boolean again = error instanceof NoClassDefFoundError && error.getCause() != null;
    return String.valueOf((again ? error.getCause() : error).getMessage())
        .lines()
        .filter(line -> !line.endsWith(":"))
        .findFirst()
        .orElse("")
        .replace(folder + "/", "");
  }

  @Override
  public Component instantiate(String name, LogListener listener) {
    String resources = folder.path().resolve("resources").toUri().toASCIIString();
    return new NativeComponent(library.functions(), guid, name, resources, listener);
  }

  @Override
  public void close() {
    library.close();
    folder.close();
  }
}
