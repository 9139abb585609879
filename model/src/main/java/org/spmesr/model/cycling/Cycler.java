package org.spmesr.model.cycling;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Interpolation.Age;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.model.relay.Twin;

/**
 * Repeats a protocol on one cell, in constant memory.
 *
 * <pre>{@code
 * CellParameters cell = CellParameters.defaults();
 * Outcome outcome =
 *     new Cycler(Protocol.paper(cell), Checkpoint.start(cell))
 *         .untilSoh(0.8)
 *         .run(1000, cycle -> System.out.println(cycle.dischargeCapacity()));
 * }</pre>
 *
 * <p>A step whose condition holds already takes no time. At a voltage limit the cell does what
 * {@link Parameter#LIMIT_ACTION} says, and a bound of the model ends the run. A run in parts equals
 * the whole run to the bit, unless it is {@link #fast}. Only {@link #stop()} may be called from
 * another thread.
 */
public final class Cycler {
  /** The cycles between two capacity tests, unless {@link #testEvery} says otherwise. */
  public static final int DEFAULT_TEST_INTERVAL = 10;

  /** A solved cycle without its test, and the cell after it. */
  private record Solved(Cycle cycle, Checkpoint end, Age age) {}

  private final Protocol protocol;
  private final Set<String> warned = new HashSet<>();
  private Checkpoint checkpoint;
  private int testInterval = DEFAULT_TEST_INTERVAL;
  private double finalSoh = Double.NEGATIVE_INFINITY;
  private double jumpTolerance;
  private IntUnaryOperator nextToSolve = number -> Integer.MAX_VALUE;
  private Consumer<String> warnings = warning -> {};
  private Twin twin;
  private volatile boolean stopRequested;

  /**
   * A cycler that goes on from a checkpoint.
   *
   * @throws ProtocolException if the cell's limits keep a step from ever ending
   */
  public Cycler(Protocol protocol, Checkpoint start) {
    this.protocol = protocol;
    this.checkpoint = start;
    protocol.check(start.state().parameters());
  }

  /** Runs the {@link ReferenceTest} in cycle 1 and in each multiple of the interval; 0 for none. */
  public Cycler testEvery(int interval) {
    if (interval < 0) {
      throw new IllegalArgumentException("the interval is " + interval + ", but must be 0 or more");
    }
    testInterval = interval;
    return this;
  }

  /** Ends a run after the first cycle that leaves the state of health at or below this. */
  public Cycler untilSoh(double soh) {
    if (!(soh > 0 && soh < 1)) {
      throw new IllegalArgumentException("the SOH is " + soh + ", but must be between 0 and 1");
    }
    finalSoh = soh;
    return this;
  }

  /**
   * Jumps over cycles, by extrapolating the cell's slow states under error control. The listener
   * still gets every cycle, and those that were skipped are {@link Cycle#interpolated}, with their
   * tests. The first and the last cycle of a run are solved.
   *
   * @param tolerance as for {@link Channel#fast}, such as {@link Channel#DEFAULT_JUMP_TOLERANCE}
   */
  public Cycler fast(double tolerance) {
    jumpTolerance = Channel.checked(tolerance);
    return this;
  }

  /**
   * Names cycles that a {@link #fast} run must not skip.
   *
   * @param next gives the least such number from its argument on, or any beyond the run
   */
  public Cycler solving(IntUnaryOperator next) {
    nextToSolve = next;
    return this;
  }

  /** Tells, once for each step, when it is skipped or meets a voltage limit. */
  public Cycler onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * As {@link Channel#on}.
   *
   * @hidden
   */
  @SuppressWarnings("exports")
  public Cycler on(Twin quicker) {
    twin = quicker;
    return this;
  }

  /** Makes the present run, and any later one, end soon at its last complete cycle. */
  public void stop() {
    stopRequested = true;
  }

  /** The cell after the last complete cycle, also when a listener has thrown. */
  public Checkpoint checkpoint() {
    return checkpoint;
  }

  /**
   * Runs more cycles, from where the last run ended.
   *
   * @param listener is given each cycle as soon as it is complete
   */
  public Outcome run(int cycles, Consumer<Cycle> listener) {
    if (cycles < 0 || cycles > Integer.MAX_VALUE - checkpoint.cycles()) {
      throw new IllegalArgumentException("can't run " + cycles + " more cycles");
    }
    Run run = new Run(listener);
    int last = checkpoint.cycles() + cycles;
    try {
      while (checkpoint.cycles() < last && run.health.soh() > finalSoh) {
        run.advance(last);
      }
    } catch (HaltException halt) {
      return halt.in("in cycle " + (checkpoint.cycles() + 1) + ",").outcome(checkpoint);
    }
    if (run.health.soh() <= finalSoh) {
      String message = "the state of health has fallen to " + finalSoh;
      return new Outcome(Reason.SOH_REACHED, Limit.NONE, message, checkpoint);
    }
    return new Outcome(Reason.COMPLETED, Limit.NONE, "all cycles are done", checkpoint);
  }

  private boolean isTested(int number) {
    return testInterval > 0 && (number == 1 || number % testInterval == 0);
  }

  private void warn(String warning, int number) {
    if (warned.add(warning)) {
      warnings.accept(warning + " (first in cycle " + number + ")");
    }
  }

  /** One call of {@link Cycler#run}. */
  private final class Run {
    private final Consumer<Cycle> listener;
    private final Channel channel =
        new Channel(checkpoint).on(twin).dayByDay().stopWhen(() -> stopRequested);
    private final int first = checkpoint.cycles();
    private final Jumper jumper;

    /** After the last complete cycle. */
    Health health = Health.of(channel.cell());

    /** The cycle that was last tried, and its warnings if it may yet be taken back. */
    private Solved tried;

    private final List<String> heldWarnings = new ArrayList<>();

    /** The last complete cycle, and its test; null if it has had none. */
    private Solved previous;

    private ReferenceTest previousTest;

    Run(Consumer<Cycle> listener) {
      this.listener = listener;
      jumper = jumpTolerance == 0 ? null : new Jumper(channel, jumpTolerance, this::solve);
      if (jumper != null) {
        jumper.showsEachCycle = true;
        jumper.leastSoh = finalSoh;
      }
    }

    /** Solves one more cycle, at the latest that of this number, and reports all up to it. */
    void advance(int last) {
      int next = checkpoint.cycles() + 1;
      if (jumper == null) {
        solve(next - 1 - first);
      } else {
        jumper.next(Math.max(Math.min(last, nextToSolve.applyAsInt(next)) - next, 0));
      }
      int number = tried.cycle().number();
      boolean testsSkipped =
          testInterval > 0 && (number - 1) / testInterval > (next - 1) / testInterval;
      if (testsSkipped && previousTest == null) {
        previousTest = test(previous.cycle());
      }
      ReferenceTest test = testsSkipped || isTested(number) ? test(tried.cycle()) : null;
      heldWarnings.forEach(warning -> warn(warning, number));
      checkpoint = tried.end();
      health = tried.age().health();
      Interpolation jump =
          number > next
              ? new Interpolation(
                  previous.cycle(), previous.end(), previous.age(), jumper.course, tried.cycle())
              : null;
      for (int skipped = next; skipped < number; skipped++) {
        listener.accept(
            isTested(skipped)
                ? jump.cycle(skipped, previousTest, test)
                : jump.cycle(skipped, ReferenceTest.NONE, ReferenceTest.NONE));
      }
      listener.accept(isTested(number) ? tried.cycle().with(test) : tried.cycle());
      previous = tried;
      previousTest = test;
    }

    private ReferenceTest test(Cycle cycle) {
      ReferenceTest test;
      try {
        test = ReferenceTest.of(cycle.start().state(), () -> stopRequested);
      } catch (HaltException stopped) {
        throw stopped.in("the C/3 test");
      }
      // The copy's trouble is not the cell's.
      if (Double.isNaN(test.capacity())) {
        warn("the C/3 test can't be finished, so it has no result", cycle.number());
      }
      return test;
    }

    private void solve(int index) {
      boolean jumped = first + index > checkpoint.cycles();
      Checkpoint start =
          jumped ? new Checkpoint(channel.state(), first + index, channel.time()) : checkpoint;
      Health startHealth = jumped ? Health.of(channel.cell()) : health;
      double throughput = channel.get(Output.CHARGE_THROUGHPUT);
      heldWarnings.clear();
      double discharged = 0;
      double constantCurrent = 0;
      double constantVoltage = 0;
      double minElectrolyte = Double.POSITIVE_INFINITY;
      // Without a temperature of its own, the cell is at each step's from that step's start.
      double maxTemperature =
          channel.parameters().get(Parameter.THERMAL_ENABLED) == 0 || start.time() == 0
              ? 0
              : channel.get(Output.TEMPERATURE);
      boolean stalled = true;
      List<Step> steps = protocol.steps();
      for (int i = 0; i < steps.size(); i++) {
        StepRunner done = runStep(i, jumped);
        if (done.discharged() >= 0) {
          discharged += done.discharged();
        } else if (steps.get(i).control() == Control.VOLTAGE) {
          constantVoltage += done.elapsed();
        } else {
          constantCurrent += done.elapsed();
        }
        minElectrolyte = Math.min(minElectrolyte, done.minElectrolyte());
        maxTemperature = Math.max(maxTemperature, channel.slowState().takePeakTemperature());
        stalled &= done.endedAtOnce();
      }
      if (stalled) {
        throw Channel.stalled();
      }
      tried =
          new Solved(
              new Cycle(
                  start,
                  startHealth,
                  Double.NaN,
                  discharged,
                  constantCurrent,
                  constantVoltage,
                  minElectrolyte,
                  Double.NaN,
                  throughput,
                  maxTemperature,
                  false),
              new Checkpoint(channel.state(), start.cycles() + 1, channel.time()),
              Age.of(channel));
    }

    private StepRunner runStep(int index, boolean jumped) {
      Step step = protocol.steps().get(index);
      StepRunner done;
      try {
        done = channel.run(step, index);
      } catch (HaltException halt) {
        throw halt.in(protocol.describe(index));
      }
      String what =
          done.endedAtOnce()
              ? "is skipped, as the cell is already past its end"
              : done.atVoltageLimit(step);
      if (what != null && jumped) {
        heldWarnings.add(protocol.describe(index) + " " + what);
      } else if (what != null) {
        warn(protocol.describe(index) + " " + what, checkpoint.cycles() + 1);
      }
      return done;
    }
  }
}
