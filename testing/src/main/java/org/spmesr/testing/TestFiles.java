package org.spmesr.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find the checkout, and the public data that stays outside it. */
public final class TestFiles {
  private TestFiles() {}

  /** The top folder of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("spmesr.root", ".")).toAbsolutePath().normalize();
  }

  /**
   * A file of the {@code shared} folder beside the checkout, such as {@code data/bpx/x.json}. Skips
   * the calling test where that folder is absent.
   */
  public static Path shared(String name) {
    Path folder = root().resolveSibling("shared");
    assumeTrue(Files.isDirectory(folder), "needs the public data in ../shared");
    return folder.resolve(name);
  }
}
