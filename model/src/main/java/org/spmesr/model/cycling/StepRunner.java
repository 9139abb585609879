package org.spmesr.model.cycling;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.StepEnd;
import org.spmesr.model.Until;
import org.spmesr.model.cycling.Outcome.Reason;

/**
 * Takes a cell through steps, and keeps what the last one did. A constant step of up to a day is
 * one call of {@link Cell#advance}, which locates its end. A longer one goes a day at a time, so
 * that a bound or a request to stop is noticed.
 */
final class StepRunner {
  /** The least time that a step without one is given to meet its condition. */
  private static final double PATIENCE = 30 * Quantities.DAY;

  /** A step that meets its condition sooner than this, in s, had met it already. */
  private static final double AT_ONCE = 1e-3;

  /** Of two that are met together, the first is the cause of the second. */
  private static final List<Limit> BOUNDS =
      List.of(
          Limit.PORES_CLOSED,
          Limit.ELECTROLYTE_DEPLETED,
          Limit.PARTICLE_SURFACE,
          Limit.POWER_OUT_OF_REACH);

  private static final int BOUND_BITS = BOUNDS.stream().mapToInt(Limit::bit).sum();

  private final Cell cell;
  private final CellParameters parameters;
  private final BooleanSupplier stopRequested;
  private double longestAdvance = Quantities.DAY;
  private Runnable afterAdvance = () -> {};

  private Until until;
  private double threshold;
  private double elapsed;
  private double discharged;
  private double minElectrolyte;
  private int limitsMet;
  private boolean conditionMet;

  StepRunner(Cell cell, BooleanSupplier stopRequested) {
    this.cell = cell;
    this.parameters = cell.parameters();
    this.stopRequested = stopRequested;
  }

  /** Advances by at most this many s at a time. That moves the solver's own steps. */
  void limitAdvance(double longest) {
    longestAdvance = longest;
  }

  void afterEachAdvance(Runnable sampler) {
    afterAdvance = sampler;
  }

  void run(Step step) throws Halt {
    double nominalCapacity = parameters.get(Parameter.NOMINAL_CAPACITY);
    threshold = step.condition().threshold().si(nominalCapacity);
    until = step.condition().until();
    if (until == null) {
      until = cell.get(Output.VOLTAGE) > threshold ? Until.VOLTAGE_BELOW : Until.VOLTAGE_ABOVE;
    }
    elapsed = 0;
    minElectrolyte = Double.POSITIVE_INFINITY;
    limitsMet = 0;
    conditionMet = false;
    double before = cell.get(Output.DISCHARGED_CHARGE);
    if (step.load() == null) {
      runConstant(step, step.demand().si(nominalCapacity));
    } else {
      follow(step);
    }
    discharged = cell.get(Output.DISCHARGED_CHARGE) - before;
  }

  /** s since the step began. */
  double elapsed() {
    return elapsed;
  }

  /** A.h, net. */
  double discharged() {
    return discharged;
  }

  /** mol/m3. */
  double minElectrolyte() {
    return minElectrolyte;
  }

  boolean met(Limit limit) {
    return (limitsMet & limit.bit()) != 0;
  }

  boolean endedAtOnce() {
    return conditionMet && elapsed < AT_ONCE;
  }

  private void runConstant(Step step, double demand) throws Halt {
    double end = step.isTimed() ? step.duration() : patience(step.control(), demand);
    hold(step.control(), demand, temperature(step, Double.NaN), end);
    if (!conditionMet && !step.isTimed()) {
      throw new Halt(
          Reason.ENDLESS_STEP,
          Quantities.format(
              "shows no sign of ending: after %s the cell is at %.4f V and %.3g A."
                  + " Change its condition, or give it a time with \"for\"",
              Quantities.show(elapsed), cell.get(Output.VOLTAGE), cell.get(Output.CURRENT)));
    }
  }

  /** Long enough to pass the cell's capacity twice. */
  private double patience(Control control, double demand) {
    if (control == Control.VOLTAGE || demand == 0) {
      return PATIENCE;
    }
    double volts = control == Control.POWER ? parameters.get(Parameter.FULL_VOLTAGE) : 1;
    double hours = 2 * cell.get(Output.CAPACITY) * volts / Math.abs(demand);
    return Math.min(Math.max(PATIENCE, hours * Quantities.HOUR), Cell.MAX_DURATION);
  }

  /** A load is repeated or cut short to fill its step. */
  private void follow(Step step) throws Halt {
    Load load = step.load();
    for (long round = 0; goesOn(step); round++) {
      Load.Cursor samples = load.samples();
      Load.Sample held = samples.next();
      double first = held.time();
      for (Load.Sample next = samples.next(); next != null && goesOn(step); next = samples.next()) {
        double end = Math.min(round * load.duration() + (next.time() - first), step.duration());
        hold(load.control(), held.demand(), temperature(step, held.temperature()), end);
        held = next;
      }
    }
  }

  private boolean goesOn(Step step) {
    return !conditionMet && elapsed < step.duration();
  }

  /** The sentence's, or else the load's, or else the cell's. */
  private double temperature(Step step, double ofLoad) {
    double given = Double.isNaN(step.temperature()) ? ofLoad : step.temperature();
    return Double.isNaN(given) ? parameters.get(Parameter.FIXED_TEMPERATURE) : given;
  }

  /** Holds a demand until a time of the step, or until the step's condition is met. */
  private void hold(Control control, double demand, double temperature, double end) throws Halt {
    while (!conditionMet && elapsed < end) {
      if (stopRequested.getAsBoolean()) {
        throw new Halt(Reason.STOPPED, "was interrupted");
      }
      double start = elapsed;
      double next = Math.min(end, start + longestAdvance);
      StepEnd result = cell.advance(control, demand, temperature, next - start, until, threshold);
      elapsed = result == StepEnd.COMPLETED ? next : start + cell.elapsed();
      conditionMet = result == StepEnd.CONDITION_MET;
      limitsMet |= cell.limitsMet();
      minElectrolyte =
          Math.min(minElectrolyte, cell.get(Output.STEP_MIN_ELECTROLYTE_CONCENTRATION));
      if (result == StepEnd.FAILED) {
        throw new Halt(Reason.FAILED, "has no solution after " + Quantities.show(elapsed));
      }
      if (result == StepEnd.LIMIT_REACHED) {
        throw atLimit(cell.limit(), true);
      }
      if ((limitsMet & BOUND_BITS) != 0) {
        // The cell went on at a smaller current, so only the advance that met the bound is known.
        throw atLimit(BOUNDS.stream().filter(this::met).findFirst().orElseThrow(), start > 0);
      }
      afterAdvance.run();
    }
  }

  private Halt atLimit(Limit limit, boolean timeKnown) {
    boolean bound = BOUNDS.contains(limit);
    String message =
        (bound ? "met a bound of the model" : "met a limit at which limits.action is to stop")
            + (timeKnown ? " within " + Quantities.show(elapsed) : "")
            + ": "
            + limit.description();
    if (limit == Limit.PARTICLE_SURFACE && (met(Limit.MIN_VOLTAGE) || met(Limit.MAX_VOLTAGE))) {
      message +=
          ". It had passed the voltage limit: end the step there with \"until\", or hold the"
              + " limit with limits.action=1";
    }
    return new Halt(Reason.LIMIT, limit, message);
  }
}
