package org.spmesr.model.cycling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.JumpPlan.Move;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.model.electrochemistry.SlowState;
import org.spmesr.model.relay.Relay;
import org.spmesr.model.relay.Twin;

/**
 * One cell on a cycler's channel, in a chamber, for test programs with nested repeats, check-ups
 * and changes of temperature. The {@linkplain org.spmesr.model.cycling package} has an example.
 *
 * <p>A step that can't be finished throws a {@link HaltException}, and leaves the cell and the
 * clock where it gave up. A channel is for one thread at a time, and different channels share
 * nothing unless one is a {@link #copy} of the other.
 */
public final class Channel {
  /** The tolerance of cycle jumping that keeps a life's state of health within 0.1 points. */
  public static final double DEFAULT_JUMP_TOLERANCE = 4e-4;

  /** The loosest tolerance of cycle jumping. */
  public static final double MAX_JUMP_TOLERANCE = 0.02;

  /** How a channel and its copies jump. */
  private static final class Jumps {
    /** 0 if they don't. */
    double tolerance;

    List<List<Move>> given = List.of();
    final List<List<Move>> made = new ArrayList<>();
    boolean underWay;
  }

  private final CellParameters parameters;
  private final Jumps jumps;
  private BooleanSupplier stopRequested = () -> false;
  private Consumer<String> warnings;
  private Probe probe;
  private StepRunner runner;
  private SlowState slowState;
  private double time;

  /** What the steps so far leave of a disturbance in each slow state; null if nobody asks. */
  double[] retention;

  /**
   * A cell at rest at time 0, in surroundings at its {@link Parameter#FIXED_TEMPERATURE}.
   *
   * @throws org.spmesr.model.ParameterException if the parameters do not fit together
   */
  public Channel(CellParameters cell) {
    this(new Cell(cell), cell, 0, new Jumps());
  }

  /** A cell that goes on from a checkpoint, at that checkpoint's time. */
  public Channel(Checkpoint start) {
    this(Cell.resume(start.state()), start.state().parameters(), start.time(), new Jumps());
  }

  private Channel(Cell cell, CellParameters parameters, double time, Jumps jumps) {
    this.parameters = parameters;
    this.time = time;
    this.jumps = jumps;
    runner = new StepRunner(cell, parameters, () -> stopRequested.getAsBoolean());
    runner.strides = true;
    slowState = cell.slowState();
  }

  /**
   * Lets {@link #repeat} jump over cycles.
   *
   * @param tolerance the error that one jump may make, as a state of health: more than 0, and at
   *     most {@link #MAX_JUMP_TOLERANCE}
   */
  public Channel fast(double tolerance) {
    jumps.tolerance = checked(tolerance);
    return this;
  }

  static double checked(double tolerance) {
    if (!(tolerance > 0 && tolerance <= MAX_JUMP_TOLERANCE)) {
      throw new IllegalArgumentException(
          "the tolerance is %s, but must be more than 0 and at most %s"
              .formatted(tolerance, MAX_JUMP_TOLERANCE));
    }
    return tolerance;
  }

  /**
   * Makes the jumps of an earlier run, whatever their errors. Where the cell does not survive one,
   * or the plan ends, that repeat goes on under the plan's tolerance.
   */
  public Channel replay(JumpPlan plan) {
    jumps.tolerance = plan.tolerance;
    jumps.given = plan.repeats;
    return this;
  }

  /** The jumps so far, with those of all copies. */
  public JumpPlan plan() {
    return new JumpPlan(jumps.made, jumps.tolerance);
  }

  /** Ends the present step soon after the test says so. It is asked often, from this thread. */
  public Channel stopWhen(BooleanSupplier test) {
    stopRequested = test;
    return this;
  }

  /**
   * The way in for the tool, which has a native library. It is no part of the API.
   *
   * @param twin null for none
   * @hidden
   */
  @SuppressWarnings("exports")
  public Channel on(Twin twin) {
    runner.relay = twin == null ? null : new Relay(cell(), twin);
    return this;
  }

  /** Tells each time that a step goes past a voltage limit, or is held at one. */
  public Channel onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Shows later steps to a probe: at their start, at each multiple of their period, and at their
   * end. A step without a period gets 100 to 250 points, or one for each sample of its load. The
   * run's results do not change.
   *
   * @param points null to stop tracing
   */
  public Channel trace(Probe points) {
    probe = points;
    return this;
  }

  /** K: the temperature of the surroundings, for steps that name none. */
  public double temperature() {
    return runner.surroundings;
  }

  /**
   * Sets that temperature.
   *
   * @throws org.spmesr.model.ParameterException if it is out of range
   */
  public void setTemperature(double kelvin) {
    Parameter.FIXED_TEMPERATURE.check(kelvin);
    runner.surroundings = kelvin;
  }

  /**
   * Runs the steps once.
   *
   * @return the net charge that they took from the cell, in A.h
   * @throws ProtocolException if the cell's parameters keep a step from ever ending
   */
  public double run(Protocol protocol) {
    protocol.check(parameters);
    double discharged = 0;
    for (int i = 0; i < protocol.steps().size(); i++) {
      runNamed(protocol.steps().get(i), i);
      discharged += runner.discharged();
    }
    return discharged;
  }

  /** Rests until the clock shows that many s, unless it is later already. */
  public void restUntil(double seconds) {
    if (!(seconds - time <= Cell.MAX_DURATION)) {
      throw new IllegalArgumentException("can't rest until " + seconds + " s");
    }
    if (seconds > time) {
      runNamed(Step.rest("Rest until " + Quantities.show(seconds), seconds - time), 0);
      time = seconds;
    }
  }

  private void runNamed(Step step, int index) {
    try {
      run(step, index);
    } catch (HaltException halt) {
      throw halt.in('"' + step.text() + '"');
    }
    String atLimit = warnings == null ? null : runner.atVoltageLimit(step);
    if (atLimit != null) {
      warnings.accept('"' + step.text() + "\" " + atLimit);
    }
  }

  /** Runs one step, and gives the runner that knows what it did. */
  StepRunner run(Step step, int index) {
    double start = time;
    try {
      if (probe == null) {
        runner.run(step);
      } else {
        StepTrace.run(
            runner, step, (cell, since) -> probe.sample(index, start + since, since, cell));
      }
    } finally {
      time = start + runner.elapsed();
    }
    if (retention != null) {
      retention[SlowState.CHARGE] *= runner.retention();
      slowState.relax(retention, runner.elapsed());
    }
    return runner;
  }

  /**
   * Repeats a cycle, which may be anything that this channel runs.
   *
   * <p>A {@link #fast} channel calls it only for the cycles that it solves, and may take one back
   * and try an earlier one. So the cycle must be the same each time, and should not keep what it
   * measures. Repeats inside such a cycle are solved in full.
   *
   * @param cycle is given the number of cycles of this repeat that lie before it
   * @throws HaltException also if a cycle takes no time
   */
  public void repeat(int count, IntConsumer cycle) {
    if (count < 0) {
      throw new IllegalArgumentException("can't run " + count + " cycles");
    }
    IntConsumer checked =
        done -> {
          double start = time;
          cycle.accept(done);
          if (time - start < StepRunner.AT_ONCE) {
            throw stalled();
          }
        };
    if (jumps.tolerance == 0 || jumps.underWay) {
      for (int done = 0; done < count; done++) {
        checked.accept(done);
      }
      return;
    }
    int index = jumps.made.size();
    Jumper jumper = new Jumper(this, jumps.tolerance, checked);
    jumps.made.add(jumper.follow(index < jumps.given.size() ? jumps.given.get(index) : List.of()));
    jumps.underWay = true;
    try {
      for (int done = 0; done < count; ) {
        done += jumper.next(count - done - 1) + 1;
      }
      jumper.finish();
    } finally {
      jumps.underWay = false;
    }
  }

  static HaltException stalled() {
    return new HaltException(Reason.STALLED, "the cell is already past the end of every step");
  }

  /** A channel with a copy of the cell, for a check-up that is not to age this one. */
  public Channel copy() {
    Channel copy = new Channel(Cell.resume(state()), parameters, time, jumps);
    copy.setTemperature(temperature());
    copy.runner.relay = runner.relay;
    return copy.stopWhen(stopRequested).onWarning(warnings).trace(probe);
  }

  /** s on the channel's clock. */
  public double time() {
    return time;
  }

  /** An output of the cell now. */
  public double get(Output output) {
    return runner.cell().get(output);
  }

  /** A snapshot of the cell. */
  public CellState state() {
    return runner.cell().state();
  }

  Cell cell() {
    return runner.cell();
  }

  CellParameters parameters() {
    return parameters;
  }

  SlowState slowState() {
    return slowState;
  }

  /** Takes long steps a day at a time, so that a bound is known to the day. */
  Channel dayByDay() {
    runner.strides = false;
    return this;
  }

  void setTime(double seconds) {
    time = seconds;
  }

  /** Puts an earlier cell in the place of this one. */
  void restore(CellState state) {
    runner = runner.onCopy(state);
    slowState = runner.cell().slowState();
  }
}
