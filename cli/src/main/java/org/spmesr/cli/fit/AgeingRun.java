package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.fit.Fade.Measure;
import org.spmesr.cli.report.Trace;
import org.spmesr.model.CellParameters;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycle;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Outcome;
import org.spmesr.model.cycling.Protocol;

/**
 * A fade of capacity under a protocol. The model's capacities are scaled to fit a table's, so that
 * an error in the fresh capacity, or noise in the first row, is not taken for ageing.
 */
record AgeingRun(Fade fade, Protocol protocol) implements Measurement {
  /** Bounds a run whose age is in days and whose cycles are short. */
  static final int MOST_CYCLES = 200_000;

  @Override
  public String name() {
    return fade.name();
  }

  @Override
  public String axis() {
    return fade.age().axis;
  }

  @Override
  public Comparison compare(CellParameters cell) {
    List<String> warnings = new ArrayList<>();
    Cycler cycler = new Cycler(protocol, Checkpoint.start(cell)).testEvery(0);
    Course course = new Course();
    Outcome outcome =
        cycler
            .onWarning(warnings::add)
            .run(
                MOST_CYCLES,
                cycle -> {
                  course.add(cycle);
                  if (course.isComplete()) {
                    cycler.stop();
                  }
                });
    boolean complete = course.isComplete();
    if (!complete) {
      warnings.add("the model's run ends before the data does: " + outcome.message());
      course.decay();
    }
    double scale = scale(course);
    return new Comparison(
        fade.ages(),
        fade.capacities(),
        Arrays.stream(course.atRows).map(capacity -> scale * capacity).toArray(),
        complete,
        () ->
            Trace.of(
                course.ages.build().toArray(),
                course.capacities.build().map(capacity -> scale * capacity).toArray()),
        warnings);
  }

  private double scale(Course course) {
    if (course.previous == null) {
      return 0;
    }
    if (!(course.fresh > 0)) {
      throw new BadInputException(
          name()
              + ": the protocol gives no result for "
              + fade.measure().description
              + "; choose another with --measure");
    }
    if (fade.isTarget()) {
      return 1 / course.fresh;
    }
    double products = 0;
    double squares = 0;
    for (int i = 0; i < course.atRows.length; i++) {
      products += course.atRows[i] * fade.capacities()[i];
      squares += course.atRows[i] * course.atRows[i];
    }
    return products / squares;
  }

  /** The model's capacity in A.h, gathered cycle by cycle. */
  private final class Course {
    final double[] atRows = new double[fade.ages().length];
    final DoubleStream.Builder ages = DoubleStream.builder();
    final DoubleStream.Builder capacities = DoubleStream.builder();
    double fresh;
    Cycle previous;
    private int next;

    boolean isComplete() {
      return next == atRows.length;
    }

    void add(Cycle cycle) {
      double age = fade.age().of(cycle.start());
      // A test costs more than a cycle, so there is one only where a row needs it.
      if (previous == null || fade.measure() != Measure.RPT || fade.ages()[next] <= age) {
        double capacity = capacity(cycle);
        fresh = previous == null ? capacity : fresh;
        ages.add(age);
        capacities.add(capacity);
        fillRows(age, capacity);
      }
      previous = cycle;
    }

    private void fillRows(double age, double capacity) {
      double slope =
          fade.ages()[next] < age
              ? (capacity - capacity(previous)) / (age - fade.age().of(previous.start()))
              : 0;
      for (; !isComplete() && fade.ages()[next] <= age; next++) {
        atRows[next] = capacity + slope * (fade.ages()[next] - age);
      }
    }

    /** The sooner a cell dies, the worse it does on the rows that it never reaches. */
    void decay() {
      double last = previous == null ? 0 : capacity(previous) * fade.age().of(previous.start());
      for (; previous != null && !isComplete(); next++) {
        atRows[next] = last / fade.ages()[next];
      }
    }

    private double capacity(Cycle cycle) {
      return switch (fade.measure()) {
        case THEORETICAL -> cycle.health().capacity();
        case DISCHARGE -> cycle.dischargeCapacity();
        case RPT -> {
          List<Cycle> again = new ArrayList<>();
          new Cycler(protocol, cycle.start()).testEvery(1).run(1, again::add);
          yield again.stream().mapToDouble(Cycle::testCapacity).filter(c -> c > 0).sum();
        }
      };
    }
  }
}
