package org.spmesr.fmu.archive;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.spmesr.model.CellParameters;
import org.spmesr.model.PackParameters;
import org.spmesr.wrapper.CellBlock;

/** An FMU for FMI 2.0 co-simulation, held in memory. Immutable. */
public final class FmuArchive {
  static final Pattern C_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private static SoftReference<FmuArchive> lastBuiltIn = new SoftReference<>(null);

  private final String name;
  private final SortedMap<String, byte[]> files;
  private final ModelDescription description;

  /** Takes over the map. */
  FmuArchive(String name, SortedMap<String, byte[]> files) throws InvalidFmuException {
    byte[] xml = files.get(ModelDescriptionReader.FILE);
    if (xml == null) {
      throw new InvalidFmuException(
          name, "is not an FMU: it has no " + ModelDescriptionReader.FILE);
    }
    this.name = name;
    this.files = Collections.unmodifiableSortedMap(files);
    description = ModelDescriptionReader.read(xml, name);
  }

  /**
   * Reads an FMU. Nothing in it is run.
   *
   * @throws InvalidFmuException if the file is missing, damaged, unsafe to unpack or not such an
   *     FMU
   */
  public static FmuArchive read(Path file) throws IOException {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InvalidFmuException(name, "is a folder, not an FMU");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return new FmuArchive(name, Zip.read(in, name));
    } catch (NoSuchFileException e) {
      throw new InvalidFmuException(name, "no such file");
    }
  }

  /** The FMU of the paper's cell, which this library carries. */
  public static synchronized FmuArchive builtIn() throws IOException {
    FmuArchive archive = lastBuiltIn.get();
    if (archive == null) {
      archive = readBuiltIn();
      lastBuiltIn = new SoftReference<>(archive);
    }
    return archive;
  }

  private static FmuArchive readBuiltIn() throws IOException {
    String name = "SpmeSr.fmu";
    try (InputStream in = FmuArchive.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("this build has no " + name + "; run mvn package");
      }
      return new FmuArchive(name, Zip.read(in, name));
    }
  }

  /** What to call the FMU in a message: the path that it was read from. */
  public String name() {
    return name;
  }

  /** The content of its {@code modelDescription.xml}. */
  public ModelDescription description() {
    return description;
  }

  /** The platforms for which it has a library, such as {@code linux64}. */
  public List<String> platforms() {
    return platforms(files);
  }

  static List<String> platforms(SortedMap<String, byte[]> files) {
    return files.keySet().stream().flatMap(path -> platformOf(path).stream()).distinct().toList();
  }

  private static Optional<String> platformOf(String path) {
    String[] parts = path.split("/");
    return parts.length > 2 && parts[0].equals("binaries")
        ? Optional.of(parts[1])
        : Optional.empty();
  }

  /** Whether it has C sources. */
  public boolean hasSources() {
    return files.keySet().stream().anyMatch(path -> path.startsWith("sources/"));
  }

  /**
   * The cell that was packaged, with its curves.
   *
   * @throws InvalidFmuException if this is not an FMU of SpmeSr's, or its cell is damaged
   */
  public CellParameters cell() throws InvalidFmuException {
    return block().parameters();
  }

  /**
   * The pack of separate cells that was packaged; empty for the FMU of one cell.
   *
   * @throws InvalidFmuException as {@link #cell()} does
   */
  public Optional<PackParameters> pack() throws InvalidFmuException {
    return Optional.ofNullable(block().pack());
  }

  private CellBlock block() throws InvalidFmuException {
    try {
      return NativeFiles.cellOf(files);
    } catch (IllegalArgumentException e) {
      throw new InvalidFmuException(name, "its cell cannot be read: " + e.getMessage());
    }
  }

  SortedMap<String, byte[]> files() {
    return files;
  }

  /** Writes every file below a folder. It replaces none that is there. */
  public void unpack(Path folder) throws IOException {
    unpack(folder, platforms());
  }

  /** As the other {@code unpack}, but with the libraries of only some {@link #platforms()}. */
  public void unpack(Path folder, List<String> platforms) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (platformOf(file.getKey()).map(platforms::contains).orElse(true)) {
        Path target = folder.resolve(file.getKey());
        Files.createDirectories(target.getParent());
        Files.write(target, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
    }
  }

  /** Writes the archive: the same bytes for the same content. The stream stays open. */
  public void write(OutputStream out) throws IOException {
    Zip.write(files, out);
  }

  /** Writes the archive to a file, which is either replaced whole or left as it was. */
  public void write(Path file) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        write(out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
