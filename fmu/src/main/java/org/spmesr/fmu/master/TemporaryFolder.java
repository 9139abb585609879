package org.spmesr.fmu.master;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A folder of the user's alone, removed when it is closed or when the JVM ends, as on Ctrl-C. */
final class TemporaryFolder implements AutoCloseable {
  private static final Set<TemporaryFolder> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(TemporaryFolder::close)));
  }

  private final Path path;

  TemporaryFolder() throws IOException {
    path = Files.createTempDirectory("spmesr-fmu");
    OPEN.add(this);
  }

  Path path() {
    return path;
  }

  /** Leaves behind what cannot be removed, such as a DLL that Windows still holds. */
  @Override
  public void close() {
    remove(path.toFile());
    OPEN.remove(this);
  }

  private static void remove(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      for (File child : children) {
        remove(child);
      }
    }
    file.delete();
  }
}
