package org.spmesr.cli;

import java.io.PrintStream;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on standard error while a person is watching, and otherwise nothing. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 72;
  private static final int REDRAW_MILLIS = 100;

  private final Line line;
  private final ProgressBar bar;

  /** A bar for a task of that many steps. */
  public Progress(Console console, String task, long steps) {
    line = new Line(console.err());
    bar =
        console.isInteractive()
            ? new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(line)
                .build()
            : null;
  }

  /** Whether there is a bar. */
  public boolean isShown() {
    return bar != null;
  }

  /** Counts one step. */
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  /** Lets the caller print whole lines to the terminal; the bar comes back under them. */
  public void above(Runnable printing) {
    synchronized (line) {
      line.erase();
      printing.run();
    }
  }

  /** Draws the bar as it stands, and ends its line. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  /** The terminal's last line. Only carriage returns are used, which every terminal knows. */
  private static final class Line implements ProgressBarConsumer {
    private final PrintStream terminal;
    private boolean drawn;
    private boolean closed;

    Line(PrintStream terminal) {
      this.terminal = terminal;
    }

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String bar) {
      if (!closed) {
        terminal.print('\r' + bar);
        terminal.flush();
        drawn = true;
      }
    }

    synchronized void erase() {
      if (drawn) {
        terminal.print('\r' + " ".repeat(WIDTH) + '\r');
        terminal.flush();
        drawn = false;
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      terminal.println();
    }
  }
}
