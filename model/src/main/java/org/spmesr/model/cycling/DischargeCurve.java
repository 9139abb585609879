package org.spmesr.model.cycling;

import java.util.stream.DoubleStream;
import org.spmesr.model.Cell;
import org.spmesr.model.CellState;
import org.spmesr.model.Output;

/**
 * Voltage against charge through the steps of one cycle that discharge; empty if none does. It is
 * found by running that cycle again on a copy, so a run pays nothing for curves that nobody asks
 * for, and its results are the same with and without them.
 *
 * @param charge A.h since the start of the cycle's first discharge
 * @param voltage V
 */
public record DischargeCurve(double[] charge, double[] voltage) {
  private static final int POINTS_A_STEP = 300;

  /** A step's first point comes this share of an interval after its start. */
  private static final double FIRST_SHARE = 1e-4;

  /** The curve of the cycle that follows a checkpoint, up to any step that can't be finished. */
  public static DischargeCurve of(Protocol protocol, Checkpoint start) {
    Cell cell = Cell.resume(start.state());
    StepRunner runner = new StepRunner(cell, () -> false);
    Sampler sampler = new Sampler();
    try {
      for (Step step : protocol.steps()) {
        CellState before = cell.state();
        runner.run(step);
        if (runner.discharged() > 0 && !runner.endedAtOnce()) {
          sampler.sample(Cell.resume(before), step, runner.elapsed() / POINTS_A_STEP);
        }
      }
      return sampler.curve();
    } catch (Halt halt) {
      return sampler.curve();
    }
  }

  private static final class Sampler {
    private final DoubleStream.Builder charge = DoubleStream.builder();
    private final DoubleStream.Builder voltage = DoubleStream.builder();
    private double total;
    private double due;

    void sample(Cell copy, Step step, double interval) throws Halt {
      double offset = total - copy.get(Output.DISCHARGED_CHARGE);
      StepRunner runner = new StepRunner(copy, () -> false);
      due = 0;
      runner.limitAdvance(interval * FIRST_SHARE);
      runner.afterEachAdvance(
          () -> {
            runner.limitAdvance(interval);
            // A load can have far more samples than a plot needs.
            if (runner.elapsed() >= due) {
              due = runner.elapsed() + interval / 2;
              add(copy, offset);
            }
          });
      runner.run(step);
      add(copy, offset);
    }

    private void add(Cell copy, double offset) {
      total = offset + copy.get(Output.DISCHARGED_CHARGE);
      charge.add(total);
      voltage.add(copy.get(Output.VOLTAGE));
    }

    DischargeCurve curve() {
      return new DischargeCurve(charge.build().toArray(), voltage.build().toArray());
    }
  }
}
