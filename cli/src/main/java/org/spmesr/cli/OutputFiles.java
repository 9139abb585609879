package org.spmesr.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * The outputs of one command. Claim each before the work starts, so that a mistake in a path costs
 * no time and no input is overwritten.
 */
public final class OutputFiles {
  private final Console console;
  private final List<Path> inputs;
  private final List<Path> claimed = new ArrayList<>();
  private boolean standardOutputClaimed;

  /** For a command that reads these files; a null stands for an option that was not given. */
  public OutputFiles(Console console, Path... inputs) {
    this(console, Arrays.asList(inputs));
  }

  /** For a command that reads these files; a null stands for an option that was not given. */
  public OutputFiles(Console console, Collection<Path> inputs) {
    this.console = console;
    this.inputs = inputs.stream().filter(Objects::nonNull).toList();
  }

  /**
   * Checks that a file can be written, and changes nothing yet. Null, {@code -} and {@code
   * /dev/stdout} are standard output.
   *
   * @throws BadInputException if it cannot be written, or is an input or another output
   */
  public OutputFile claim(Path path) {
    if (path == null || List.of("-", "/dev/stdout", "/dev/fd/1").contains(path.toString())) {
      if (standardOutputClaimed) {
        throw new BadInputException("two results would go to standard output; name a file for one");
      }
      standardOutputClaimed = true;
      return OutputFile.standardOutput(console);
    }
    try {
      if (Files.isDirectory(path)) {
        throw refusal(path, "it is a folder");
      }
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return OutputFile.device(path);
      }
      Path target = realPath(path);
      if (isAmong(target, inputs)) {
        throw refusal(path, "it is also an input of this command");
      }
      if (isAmong(target, claimed)) {
        throw refusal(path, "it is named for two outputs");
      }
      claimed.add(target);
      // These name a stream that is already open, even where it leads to a regular file.
      boolean open = path.startsWith("/dev/fd") || path.startsWith("/dev/stderr");
      return open ? OutputFile.device(path) : OutputFile.regular(path, target);
    } catch (IOException e) {
      throw refusal(path, Messages.reason(e));
    }
  }

  /** Where the bytes will go once links are followed, also for a file that does not exist yet. */
  private static Path realPath(Path path) throws IOException {
    if (!Files.notExists(path)) {
      return path.toRealPath();
    }
    if (Files.isSymbolicLink(path)) {
      return realPath(path.resolveSibling(Files.readSymbolicLink(path)));
    }
    Path folder = path.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      throw refusal(path, "there is no folder " + folder);
    }
    return folder.toRealPath().resolve(path.getFileName());
  }

  private static boolean isAmong(Path target, List<Path> files) throws IOException {
    for (Path file : files) {
      if (file.equals(target)
          || Files.exists(file) && Files.exists(target) && Files.isSameFile(file, target)) {
        return true;
      }
    }
    return false;
  }

  private static BadInputException refusal(Path path, String reason) {
    return new BadInputException("cannot write " + path + ": " + reason);
  }
}
