package org.spmesr.model.cycling;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.model.cycling.Step.LimitAction;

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
 * the whole run to the bit. Only {@link #stop()} may be called from another thread.
 */
public final class Cycler {
  /** The cycles between two capacity tests, unless {@link #testEvery} says otherwise. */
  public static final int DEFAULT_TEST_INTERVAL = 10;

  private final Protocol protocol;
  private final CellParameters parameters;
  private final Set<String> warned = new HashSet<>();
  private CapacityTest test;
  private Checkpoint checkpoint;
  private int testInterval = DEFAULT_TEST_INTERVAL;
  private double finalSoh = Double.NEGATIVE_INFINITY;
  private Consumer<String> warnings = warning -> {};
  private volatile boolean stopRequested;

  /**
   * A cycler that goes on from a checkpoint.
   *
   * @throws ProtocolException if the cell's limits keep a step from ever ending
   */
  public Cycler(Protocol protocol, Checkpoint start) {
    this.protocol = protocol;
    this.parameters = start.state().parameters();
    this.checkpoint = start;
    protocol.check(parameters);
  }

  /** Runs a C/3 test on a copy in cycle 1 and in each multiple of the interval; 0 for none. */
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

  /** Tells, once for each step, when it is skipped or meets a voltage limit. */
  public Cycler onWarning(Consumer<String> listener) {
    warnings = listener;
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
    Cell cell = Cell.resume(checkpoint.state());
    StepRunner runner = new StepRunner(cell, () -> stopRequested);
    Health health = Health.of(cell);
    try {
      for (int i = 0; i < cycles && health.soh() > finalSoh; i++) {
        listener.accept(cycle(cell, runner, health));
        health = Health.of(cell);
      }
    } catch (Halt halt) {
      return halt.in("in cycle " + (checkpoint.cycles() + 1) + ",").outcome(checkpoint);
    }
    if (health.soh() <= finalSoh) {
      String message = "the state of health has fallen to " + finalSoh;
      return new Outcome(Reason.SOH_REACHED, Limit.NONE, message, checkpoint);
    }
    return new Outcome(Reason.COMPLETED, Limit.NONE, "all cycles are done", checkpoint);
  }

  private Cycle cycle(Cell cell, StepRunner runner, Health health) throws Halt {
    Checkpoint start = checkpoint;
    double testCapacity = testCapacity();
    double discharged = 0;
    double constantCurrent = 0;
    double constantVoltage = 0;
    double minElectrolyte = Double.POSITIVE_INFINITY;
    double time = 0;
    boolean stalled = true;
    List<Step> steps = protocol.steps();
    for (int i = 0; i < steps.size(); i++) {
      runStep(runner, i);
      if (runner.discharged() >= 0) {
        discharged += runner.discharged();
      } else if (steps.get(i).control() == Control.VOLTAGE) {
        constantVoltage += runner.elapsed();
      } else {
        constantCurrent += runner.elapsed();
      }
      minElectrolyte = Math.min(minElectrolyte, runner.minElectrolyte());
      time += runner.elapsed();
      stalled &= runner.endedAtOnce();
    }
    if (stalled) {
      throw new Halt(Reason.STALLED, "the cell is already past the end of every step");
    }
    checkpoint = new Checkpoint(cell.state(), start.cycles() + 1, start.time() + time);
    return new Cycle(
        start, health, testCapacity, discharged, constantCurrent, constantVoltage, minElectrolyte);
  }

  private void runStep(StepRunner runner, int index) throws Halt {
    try {
      runner.run(protocol.steps().get(index));
    } catch (Halt halt) {
      throw halt.in(protocol.describe(index));
    }
    if (runner.endedAtOnce()) {
      warn(index, "is skipped, as the cell is already past its end");
      return;
    }
    warnOfLimit(runner, index, Limit.MIN_VOLTAGE, Parameter.MIN_VOLTAGE);
    warnOfLimit(runner, index, Limit.MAX_VOLTAGE, Parameter.MAX_VOLTAGE);
  }

  private void warnOfLimit(StepRunner runner, int index, Limit limit, Parameter voltage) {
    if (runner.met(limit) && protocol.steps().get(index).voltage() != parameters.get(voltage)) {
      String action = LimitAction.of(parameters) == LimitAction.HOLD ? "is held at " : "goes past ";
      warn(index, action + voltage.key() + ", " + parameters.get(voltage) + " V");
    }
  }

  private void warn(int index, String what) {
    warn(protocol.describe(index) + " " + what);
  }

  private void warn(String warning) {
    if (warned.add(warning)) {
      warnings.accept(warning + " (first in cycle " + (checkpoint.cycles() + 1) + ")");
    }
  }

  private double testCapacity() {
    int number = checkpoint.cycles() + 1;
    if (testInterval == 0 || number > 1 && number % testInterval != 0) {
      return Double.NaN;
    }
    if (test == null) {
      test = new CapacityTest(parameters);
    }
    try {
      return test.capacity(checkpoint.state(), () -> stopRequested);
    } catch (Halt halt) {
      // The copy's trouble is not the cell's. A request to stop is met by the first step.
      if (!stopRequested) {
        warn("the C/3 test can't be finished, so it has no result");
      }
      return Double.NaN;
    }
  }
}
