package org.spmesr.description.documents;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What all FMUs of this release say about themselves. */
final class Product {
  static final String SUMMARY =
      "A physics-based lithium-ion cell that ages by SEI growth and lithium plating";

  /** Filled in by Maven. */
  static final String VERSION = text("version.txt").strip();

  private Product() {}

  static String text(String resource) {
    try (InputStream in = Product.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
