package org.spmesr.cli.series;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how a table is written. What is not given is detected. */
public final class TableOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "The file's encoding, such as UTF-16LE or GBK.")
  Charset encoding;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      converter = Separator.class,
      description = "What separates the fields: a character, comma, semicolon, tab or space.")
  Character separator;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  DecimalMark decimal;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns; 0 if none does.")
  Integer headerLine;

  /**
   * Opens a table before its first row; {@code -} is standard input.
   *
   * @param notes is told what was assumed or left out
   * @throws BadInputException if the file cannot be read or holds no table
   */
  public Table open(Path file, Consumer<String> notes) {
    Consumer<String> named = note -> notes.accept(file.getFileName() + ": " + note);
    try {
      TextSource source = TextSource.open(file, encoding, named);
      try {
        return new Table(file, source, Layout.of(file, source.head(), this), decimal, named);
      } catch (IOException | RuntimeException e) {
        source.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** Reads {@code --encoding}. */
  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name.replaceFirst("(?i)^latin-", "latin"));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            Messages.quote(name)
                + " is not an encoding"
                + Messages.suggestion(name, Charset.availableCharsets().keySet()));
      }
    }
  }

  /** Reads {@code --separator}. */
  static final class Separator implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "comma" -> ',';
        case "semicolon" -> ';';
        case "tab", "\\t" -> '\t';
        case "space" -> ' ';
        default -> {
          if (text.length() != 1 || !text.matches("[^\\p{Alnum}\"\r\n]")) {
            throw new TypeConversionException(
                "give one punctuation mark, or comma, semicolon, tab or space");
          }
          yield text.charAt(0);
        }
      };
    }
  }
}
