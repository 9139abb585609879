package org.spmesr.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Versions that the build wrote into the jar. */
public final class Build {
  private Build() {}

  /** The release of this tool, such as {@code 0.1.0}. */
  public static String version() {
    return property("version");
  }

  /** The release of the bundled plotting library. */
  public static String plotLibraryVersion() {
    return property("uplot");
  }

  private static String property(String name) {
    try (InputStream in = Build.class.getResourceAsStream("build.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
