package org.spmesr.cli.cycle;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Console;
import org.spmesr.cli.series.Samples;
import org.spmesr.cli.series.Series;
import org.spmesr.cli.series.SeriesOptions;
import org.spmesr.model.Control;
import org.spmesr.model.cycling.Load;
import org.spmesr.model.cycling.Protocol;
import org.spmesr.model.cycling.ProtocolException;

/** Steps from the command line, where "Follow" names a profile file. */
public final class Steps {
  private record Source(String name, Control unit) {}

  private Steps() {}

  /**
   * Reads the sentences, and each file that they name once.
   *
   * @param opened is given each such file
   * @throws BadInputException after showing on the console where a sentence can't be read
   */
  public static Protocol protocol(
      List<String> sentences, SeriesOptions options, Console console, Consumer<Path> opened) {
    Map<Source, Load> loads = new HashMap<>();
    try {
      return Protocol.of(
          sentences,
          (name, unit) ->
              loads.computeIfAbsent(
                  new Source(name, unit), source -> load(source, options, console, opened)));
    } catch (ProtocolException e) {
      List<String> lines = e.getMessage().lines().toList();
      lines.stream().skip(1).forEach(console::note);
      boolean unquoted = sentences.stream().filter(text -> !text.contains(" ")).count() > 1;
      throw new BadInputException(lines.get(0) + (unquoted ? "; put each step in quotes" : ""));
    }
  }

  private static Load load(
      Source source, SeriesOptions options, Console console, Consumer<Path> opened) {
    Path file;
    try {
      file = Path.of(source.name());
    } catch (InvalidPathException e) {
      return null;
    }
    opened.accept(file);
    Series series = options.read(file, source.unit(), console::note);
    try {
      return new Load(series.control(), () -> cursor(series.samples()));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file, e.getMessage());
    }
  }

  private static Load.Cursor cursor(Samples samples) {
    return () ->
        samples.next()
            ? new Load.Sample(samples.time(), samples.demand(), samples.temperature())
            : null;
  }
}
