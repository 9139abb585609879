package org.spmesr.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Shows a report in headless Chromium, and tells what a reader would see. */
public final class Browser {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--window-size=1366,768",
          "--virtual-time-budget=5000",
          "--dump-dom");

  /** A drawn plot. Its axis labels are all the text on its canvas: titles and ticks. */
  public record Figure(
      String title, List<String> axisLabels, List<String> legend, int colouredPixels) {}

  /** A drawn page. */
  public record View(String text, List<String> errors, List<Figure> figures) {
    /** The plot with that title. */
    public Figure figure(String title) {
      return figures.stream()
          .filter(figure -> figure.title.equals(title))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no plot '" + title + "' among " + figures));
    }
  }

  private Browser() {}

  /**
   * Asserts that the page runs without errors, fetches nothing and draws a curve in every plot.
   * Leaves scratch files beside the page. Without Chromium, skips the test unless CI is true.
   */
  public static View render(Path page) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory(page.toAbsolutePath().getParent(), "browser");
    List<String> command = new ArrayList<>(List.of(chromium().toString()));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.add(withProbe(page, scratch).toUri().toString());
    Path dom = scratch.resolve("dom");
    Path log = scratch.resolve("log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      browser.destroy();
    }
    Matcher answer = Pattern.compile("VIEW:([^\"]*):END").matcher(Files.readString(dom));
    assertTrue(answer.find(), Files.readString(log));
    View view = new ObjectMapper().readValue(URLDecoder.decode(answer.group(1), UTF_8), View.class);
    assertEquals(List.of(), view.errors);
    view.figures.forEach(figure -> assertTrue(figure.colouredPixels > 0, figure + " is blank"));
    return view;
  }

  private static Path withProbe(Path page, Path folder) throws IOException {
    try (InputStream in = Browser.class.getResourceAsStream("probe.js")) {
      String probe = "<script>" + new String(in.readAllBytes(), UTF_8) + "</script>";
      String html = Files.readString(page).replace("</head>", probe + "</head>");
      return Files.writeString(folder.resolve("page.html"), html);
    }
  }

  private static Path chromium() {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assertFalse(found.isEmpty() && "true".equals(System.getenv("CI")), "CI needs chromium on PATH");
    assumeTrue(found.isPresent(), "needs chromium on PATH");
    return found.get();
  }
}
