package org.spmesr.description.documents;

import java.util.List;
import org.spmesr.model.CellParameters;

/**
 * What sets one packaged FMU apart from another.
 *
 * @param identifier the model identifier, library name and function prefix
 * @param guid what ties the model description to the libraries
 * @param cell gives the start values
 * @param platforms the folders under {@code binaries}, such as {@code linux64}
 * @param sourceFiles the files under {@code sources} that an importer compiles
 */
public record Edition(
    String identifier,
    String guid,
    CellParameters cell,
    List<String> platforms,
    List<String> sourceFiles) {
  /** Copies the lists. */
  public Edition {
    platforms = List.copyOf(platforms);
    sourceFiles = List.copyOf(sourceFiles);
  }
}
