package org.spmesr.cli;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A place for one result, from {@link OutputFiles#claim}. A regular file is written beside its
 * target and renamed over it, so that a failure or Ctrl-C leaves what was there before.
 */
public final class OutputFile {
  private static final int BUFFER_SIZE = 1 << 16;

  /** Writes a result to a sink, which it need not close. */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes all of it. */
    void writeTo(T sink) throws IOException;
  }

  private interface Opener {
    OutputStream open() throws IOException;
  }

  private final String name;
  private final Opener direct;

  /** Null for what cannot be replaced by a rename: a pipe, a device, standard output. */
  private final Path target;

  private OutputFile(String name, Opener direct, Path target) {
    this.name = name;
    this.direct = direct;
    this.target = target;
  }

  static OutputFile standardOutput(Console console) {
    return new OutputFile("standard output", console::results, null);
  }

  static OutputFile device(Path path) {
    return new OutputFile(
        path.toString(), () -> Files.newOutputStream(path, StandardOpenOption.APPEND), null);
  }

  static OutputFile regular(Path path, Path target) throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    OutputFile file = new OutputFile(path.toString(), () -> Files.newOutputStream(target), target);
    Files.delete(file.createDraft());
    return file;
  }

  /** Writes text in UTF-8, all or nothing. May be called again to replace it. */
  public void write(Content<Writer> content) {
    writeBytes(asText(content));
  }

  /** Writes bytes, all or nothing. May be called again to replace them. */
  public void writeBytes(Content<OutputStream> content) {
    if (target == null) {
      fill(direct, content);
      return;
    }
    try {
      Path draft = createDraft();
      try {
        fill(() -> Files.newOutputStream(draft), content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes text straight into the file, for rows that must outlast an interrupted run. */
  public void writeInPlace(Content<Writer> content) {
    fill(direct, asText(content));
  }

  private static Content<OutputStream> asText(Content<Writer> content) {
    return stream -> {
      try (Writer writer =
          new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
        content.writeTo(writer);
      }
    };
  }

  private void fill(Opener opener, Content<OutputStream> content) {
    try (OutputStream stream = new BufferedOutputStream(opener.open(), BUFFER_SIZE)) {
      content.writeTo(stream);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Not Files.createTempFile, whose files only their owner may read. */
  private Path createDraft() throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(target.resolveSibling(".spmesr-" + unique + ".part"));
    draft.toFile().deleteOnExit();
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      view.setPermissions(Files.getPosixFilePermissions(target));
    }
    return draft;
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write " + name, cause);
  }

  /** The name for a message. */
  @Override
  public String toString() {
    return name;
  }
}
