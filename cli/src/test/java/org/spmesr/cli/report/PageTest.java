package org.spmesr.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String MARKUP = "</script><!--<img src=x onerror=\"oops()\"> &amp; 100%s é";

  @Test
  void drawsEachStyleAndKeepsTextAsText(@TempDir Path folder) throws Exception {
    Trace ramp = Trace.of(new double[] {10, 0}, new double[] {4, 3});
    Page page =
        new Page(MARKUP)
            .heading(MARKUP)
            .paragraph(MARKUP)
            .warning(MARKUP)
            .fact(MARKUP, MARKUP)
            .table(List.of(MARKUP), List.of(List.of(MARKUP)))
            .plot(new Plot("Empty", "x", "y").line("none", new Trace()))
            .plot(new Plot("Solid", "Time [s]", "Voltage [V]").line(MARKUP, ramp))
            .plot(new Plot("Dashed", MARKUP, "y").dashed("a", ramp).line("none", new Trace()))
            .plot(new Plot("Dots", "x", "y").points("b", ramp))
            .plot(new Plot("One", "n", "y").line("c", Trace.of(new double[1], new double[1])));
    Path file = folder.resolve("page.html");
    try (Writer out = Files.newBufferedWriter(file)) {
      page.writeTo(out);
    }

    Browser.View view = Browser.render(file);

    assertEquals(9, Pattern.compile(Pattern.quote(MARKUP)).matcher(view.text()).results().count());
    assertEquals(4, view.figures().size());
    Browser.Figure solid = view.figure("Solid");
    Browser.Figure dashed = view.figure("Dashed");
    assertEquals(List.of(MARKUP), solid.legend());
    assertEquals(List.of("a"), dashed.legend());
    assertTrue(solid.axisLabels().containsAll(List.of("Time [s]", "Voltage [V]", "10", "4")));
    assertTrue(dashed.axisLabels().contains(MARKUP));
    assertTrue(dashed.colouredPixels() < 0.8 * solid.colouredPixels());
    assertTrue(view.figure("Dots").colouredPixels() < 0.3 * dashed.colouredPixels());
  }
}
