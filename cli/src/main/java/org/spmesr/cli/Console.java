package org.spmesr.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;

/** A command's two streams: results on standard output, everything else on standard error. */
public final class Console {
  private final OutputStream results;
  private final PrintWriter out;
  private final PrintStream err;
  private final boolean interactive;

  Console(OutputStream out, PrintStream err, boolean interactive) {
    this.results = new StandardOutput(out);
    this.out = new PrintWriter(results, false, StandardCharsets.UTF_8);
    this.err = err;
    this.interactive = interactive;
  }

  /** The console of the run that a command's {@code @Spec} belongs to. */
  public static Console of(CommandSpec command) {
    return ((Main) command.root().userObject()).console();
  }

  /** Standard output, in UTF-8. A failed write throws, so that work for a closed pipe ends. */
  public PrintWriter out() {
    return out;
  }

  /** Standard error itself, for a progress bar. */
  PrintStream err() {
    return err;
  }

  /** Whether standard error is a terminal. */
  boolean isInteractive() {
    return interactive;
  }

  /** One line on standard error. Control characters in it are escaped. */
  public void note(String message) {
    err.println(Messages.printable(message));
  }

  /** One line on standard error about something that may not be what the user meant. */
  public void warn(String message) {
    note("warning: " + message);
  }

  /** Java asks only about standard input and output, which may well be files. */
  static boolean errorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }

  /** Standard output as bytes. Closing it only flushes it. */
  OutputStream results() {
    out.flush();
    return results;
  }

  /** Whether a write failed because its reader has gone, as {@code head} does. */
  static boolean isClosedPipe(IOException failure) {
    // Java gives no error number, and the text is in the user's language: provoke one to compare.
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
    return String.valueOf(failure.getMessage()).contains("pipe");
  }

  /** Throws unchecked exceptions, which a PrintWriter does not swallow. */
  private static final class StandardOutput extends FilterOutputStream {
    StandardOutput(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write standard output", e);
      }
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
