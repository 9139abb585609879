package org.spmesr.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.spmesr.cli.Build;
import org.spmesr.cli.Messages;

/**
 * One HTML file that needs nothing else, built from top to bottom. Every string is plain text,
 * never markup. The browser draws the plots with the embedded uPlot, so Java needs no fonts.
 */
public final class Page {
  private static final String LIBRARY =
      "/META-INF/resources/webjars/uplot/" + Build.plotLibraryVersion() + "/";

  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>%2$s</style>
      </head>
      <body>
      <main>
      <h1>%1$s</h1>
      <noscript><p class="warning">The plots need JavaScript.</p></noscript>
      %3$s</main>
      <footer>Drag across a plot to zoom in, double-click to zoom out, and click a name in a legend
      to hide its curve. Written by spmesr %4$s.</footer>
      <script id="plots" type="application/json">%5$s</script>
      <script>/* uPlot: %6$s */
      %7$s</script>
      </body>
      </html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Plot> plots = new ArrayList<>();

  /** An empty page. */
  public Page(String title) {
    this.title = title;
  }

  /** Starts a section. */
  public Page heading(String text) {
    return append("<h2>" + escape(text) + "</h2>");
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return append("<p>" + escape(text) + "</p>");
  }

  /** Adds a paragraph that stands out. */
  public Page warning(String text) {
    return append("<p class=\"warning\">" + escape(text) + "</p>");
  }

  /** Adds a headline figure. Those that follow each other share a row. */
  public Page fact(String name, String value) {
    return append("<dl><dt>" + escape(name) + "</dt><dd>" + escape(value) + "</dd></dl>");
  }

  /** Adds a table. */
  public Page table(List<String> header, List<List<String>> rows) {
    append("<div class=\"table\"><table><thead>" + row("th", header) + "</thead><tbody>");
    rows.forEach(cells -> append(row("td", cells)));
    return append("</tbody></table></div>");
  }

  /** Adds a plot, unless it has no points. Those that follow each other stand two abreast. */
  public Page plot(Plot plot) {
    if (plot.isEmpty()) {
      return this;
    }
    if (body.toString().endsWith("</dl>\n")) {
      append("<div></div>"); // ends the row of facts
    }
    plots.add(plot);
    return append("<figure><figcaption>" + escape(plot.title()) + "</figcaption></figure>");
  }

  /** Writes the whole file. The writer's encoding must be UTF-8. */
  public void writeTo(Writer out) throws IOException {
    out.write(
        TEMPLATE.formatted(
            escape(title),
            resource(LIBRARY + "dist/uPlot.min.css") + resource("page.css"),
            body,
            Build.version(),
            plotData(),
            resource(LIBRARY + "LICENSE"),
            resource(LIBRARY + "dist/uPlot.iife.min.js") + resource("plots.js")));
  }

  private String plotData() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartArray();
      for (Plot plot : plots) {
        plot.writeTo(json);
      }
      json.writeEndArray();
    }
    // Only a '<' can end a script element, and JSON has one only inside a string.
    return text.toString().replace("<", "\\u003c");
  }

  private Page append(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  private static String row(String tag, List<String> cells) {
    StringBuilder row = new StringBuilder("<tr>");
    cells.forEach(cell -> row.append("<" + tag + ">" + escape(cell) + "</" + tag + ">"));
    return row + "</tr>";
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeXml10(Messages.printable(text));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
