package org.spmesr.model.cycling;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.StepEnd;
import org.spmesr.model.Until;
import org.spmesr.model.cycling.Condition.Quantity;
import org.spmesr.model.cycling.Outcome.Reason;
import org.spmesr.model.cycling.Step.LimitAction;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.relay.Relay;

/**
 * Takes a cell through steps, and keeps what the last one did. A constant step of up to a day is
 * one call of {@link Cell#advance}, which locates its end. A longer one goes in parts, so that a
 * bound or a request to stop is noticed.
 */
final class StepRunner {
  /** The least time that a step without one is given to meet its condition. */
  private static final double PATIENCE = 30 * Quantities.DAY;

  /** A step that meets its condition sooner than this, in s, had met it already. */
  static final double AT_ONCE = 1e-3;

  /** s: a time in which nothing but the current changes. */
  private static final double INSTANT = 1e-9;

  /** Of two that are met together, the first is the cause of the second. */
  private static final List<Limit> BOUNDS =
      List.of(
          Limit.OVERHEATED,
          Limit.ACTIVE_MATERIAL_GONE,
          Limit.PORES_CLOSED,
          Limit.ELECTROLYTE_DEPLETED,
          Limit.PARTICLE_SURFACE,
          Limit.POWER_OUT_OF_REACH,
          Limit.VOLTAGE_BOUND);

  private static final int BOUND_BITS = BOUNDS.stream().mapToInt(Limit::bit).sum();

  private final Cell cell;
  private final CellParameters parameters;
  private final BooleanSupplier stopRequested;

  /** K, for the steps that name no temperature. */
  double surroundings;

  /** Whether each part of a long step is as long as all before it, in place of a day. */
  boolean strides;

  /** Null if the cell takes all steps itself. */
  Relay relay;

  /** See {@link #sample}. */
  private double period = Double.POSITIVE_INFINITY;

  private Runnable sampler;
  private long samples;

  private Until until;
  private double threshold;
  private double elapsed;
  private double discharged;
  private double minElectrolyte;
  private double retention;
  private int limitsMet;
  private boolean conditionMet;

  StepRunner(Cell cell, CellParameters parameters, BooleanSupplier stopRequested) {
    this.cell = cell;
    this.parameters = parameters;
    this.stopRequested = stopRequested;
    surroundings = parameters.get(Parameter.FIXED_TEMPERATURE);
  }

  /** A runner like this one, for a copy of the cell in that state. */
  StepRunner onCopy(CellState state) {
    StepRunner copy = new StepRunner(Cell.resume(state), parameters, stopRequested);
    copy.surroundings = surroundings;
    copy.strides = strides;
    copy.relay = relay;
    return copy;
  }

  Cell cell() {
    return cell;
  }

  void run(Step step) {
    List<Condition> conditions = step.conditions();
    double end = step.isTimed() ? step.duration() : patience(step);
    Condition first =
        conditions.isEmpty()
            ? Condition.NONE
            : conditions.size() == 1 ? conditions.get(0) : earliest(step, end);
    run(step, first, end);
    if (!conditionMet && !step.isTimed()) {
      throw new HaltException(
          Reason.ENDLESS_STEP,
          Quantities.format(
              "shows no sign of ending: after %s the cell is at %.4f V and %.3g A."
                  + " Change its condition, or give it a time with \"for\"",
              Quantities.show(elapsed), cell.get(Output.VOLTAGE), cell.get(Output.CURRENT)));
    }
  }

  /**
   * Runs a step for a time, whatever its conditions, and calls the sampler at its start and at each
   * multiple of the period. That moves the solver's own steps a little.
   *
   * @param every s; NaN for a call after each sample of a load
   */
  void sample(Step step, double duration, double every, Runnable atEachSample) {
    applyDemand(step);
    elapsed = 0;
    atEachSample.run();
    period = Double.isNaN(every) ? Double.POSITIVE_INFINITY : every;
    sampler = atEachSample;
    samples = 0;
    run(step, Condition.NONE, duration);
  }

  /** A cell locates one condition at a time, so copies find out which is met first. */
  private Condition earliest(Step step, double end) {
    CellState start = cell.state();
    Condition first = step.conditions().get(0);
    double soonest = end;
    for (Condition condition : step.conditions()) {
      StepRunner trial = onCopy(start);
      try {
        trial.run(step, condition, soonest);
      } catch (HaltException halt) {
        // It may still have been met, if only beyond a bound.
        if (halt.reason() == Reason.STOPPED) {
          throw halt;
        }
      }
      if (trial.conditionMet) {
        first = condition;
        soonest = trial.elapsed;
      }
    }
    return first;
  }

  private void run(Step step, Condition condition, double end) {
    double before = cell.get(Output.DISCHARGED_CHARGE);
    watch(step, condition, before);
    elapsed = 0;
    minElectrolyte = Double.POSITIVE_INFINITY;
    retention = 1;
    limitsMet = 0;
    conditionMet = false;
    if (step.load() == null) {
      hold(step.control(), demand(step), temperature(step, Double.NaN), end);
    } else {
      follow(step, end);
    }
    retention = conditionMet && condition.anchors() && !endedAtOnce() ? 0 : retention;
    discharged = cell.get(Output.DISCHARGED_CHARGE) - before;
  }

  private void watch(Step step, Condition condition, double startCharge) {
    threshold = condition.threshold().si(parameters.get(Parameter.NOMINAL_CAPACITY));
    int side = condition.side() == 0 ? side(step, condition.quantity()) : condition.side();
    until = condition.onSide(side).until();
    if (condition.quantity() == Quantity.CHARGE) {
      threshold = startCharge + side * threshold;
    }
  }

  /** The side of a condition for which the sentence leaves it open. */
  private int side(Step step, Quantity quantity) {
    if (quantity == Quantity.TEMPERATURE) {
      return threshold > temperature(step, Double.NaN) ? -1 : 1;
    }
    if (quantity != Quantity.VOLTAGE && (step.load() == null || quantity == Quantity.CHARGE)) {
      applyDemand(step);
      int direction = (int) Math.signum(cell.get(Output.CURRENT));
      if (direction != 0 || quantity == Quantity.CHARGE) {
        return (direction < 0) == (quantity == Quantity.SOC) ? 1 : -1;
      }
    }
    return quantity.of(cell) > threshold ? -1 : 1;
  }

  /** Makes the outputs those of the step's first instant. */
  private void applyDemand(Step step) {
    if (step.load() != null) {
      Load.Sample first = step.load().samples().next();
      cell.apply(step.control(), first.demand(), temperature(step, first.temperature()));
    } else if (step.control() == null) {
      cell.dischargeThrough(demand(step), temperature(step, Double.NaN), INSTANT, Until.NEVER, 0);
    } else {
      cell.apply(step.control(), demand(step), temperature(step, Double.NaN));
    }
  }

  private double demand(Step step) {
    return step.demand().si(parameters.get(Parameter.NOMINAL_CAPACITY));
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

  /**
   * About the share of a small change in the cell's charge before the step that is left after it: 1
   * for a given current and time, and 0 for a step that ends at a voltage.
   */
  double retention() {
    return retention;
  }

  boolean endedAtOnce() {
    return conditionMet && elapsed < AT_ONCE;
  }

  /** What the step did at a voltage limit that it does not name; null if it met none. */
  String atVoltageLimit(Step step) {
    Parameter limit = null;
    if (met(Limit.MIN_VOLTAGE) && !step.names(parameters.get(Parameter.MIN_VOLTAGE))) {
      limit = Parameter.MIN_VOLTAGE;
    } else if (met(Limit.MAX_VOLTAGE) && !step.names(parameters.get(Parameter.MAX_VOLTAGE))) {
      limit = Parameter.MAX_VOLTAGE;
    }
    if (limit == null || endedAtOnce()) {
      return null;
    }
    String action = LimitAction.of(parameters) == LimitAction.HOLD ? "is held at " : "goes past ";
    return action + limit.key() + ", " + parameters.get(limit) + " V";
  }

  private boolean met(Limit limit) {
    return (limitsMet & limit.bit()) != 0;
  }

  /** Long enough to pass the cell's capacity twice. */
  private double patience(Step step) {
    if (step.load() != null || step.control() == Control.VOLTAGE || demand(step) == 0) {
      return PATIENCE;
    }
    double amperes = Math.abs(demand(step));
    if (step.control() == null) {
      amperes = parameters.get(Parameter.EMPTY_VOLTAGE) / amperes;
    } else if (step.control() == Control.POWER) {
      amperes /= parameters.get(Parameter.FULL_VOLTAGE);
    }
    // The nominal capacity settles most steps, and is cheaper to read.
    if (amperes * PATIENCE > 100 * Quantities.HOUR * parameters.get(Parameter.NOMINAL_CAPACITY)) {
      return PATIENCE;
    }
    double hours = 2 * cell.get(Output.CAPACITY) / amperes;
    return Math.min(Math.max(PATIENCE, hours * Quantities.HOUR), Cell.MAX_DURATION);
  }

  /** A load is repeated or cut short to fill its step. */
  private void follow(Step step, double duration) {
    Load load = step.load();
    for (long round = 0; goesOn(duration); round++) {
      Load.Cursor cursor = load.samples();
      Load.Sample held = cursor.next();
      double first = held.time();
      for (Load.Sample next = cursor.next();
          next != null && goesOn(duration);
          next = cursor.next()) {
        double end = Math.min(round * load.duration() + (next.time() - first), duration);
        hold(load.control(), held.demand(), temperature(step, held.temperature()), end);
        held = next;
      }
    }
  }

  private boolean goesOn(double end) {
    return !conditionMet && elapsed < end;
  }

  /** The sentence's, or else the load's, or else that of the surroundings. */
  private double temperature(Step step, double ofLoad) {
    double given = Double.isNaN(step.temperature()) ? ofLoad : step.temperature();
    return Double.isNaN(given) ? surroundings : given;
  }

  /**
   * Holds a demand until a time of the step, or until the step's condition is met.
   *
   * @param control null for a resistance
   */
  private void hold(Control control, double demand, double temperature, double end) {
    while (goesOn(end)) {
      if (stopRequested.getAsBoolean()) {
        throw new HaltException(Reason.STOPPED, "was interrupted");
      }
      double start = elapsed;
      double due = (samples + 1) * period;
      double part = strides ? Math.max(start, Quantities.DAY) : Quantities.DAY;
      double next = Math.min(Math.min(end, start + part), due);
      StepEnd result = advance(control, demand, temperature, next - start);
      elapsed = result == StepEnd.COMPLETED ? next : start + cell.elapsed();
      conditionMet = result == StepEnd.CONDITION_MET;
      limitsMet |= cell.limitsMet();
      minElectrolyte =
          Math.min(minElectrolyte, cell.get(Output.STEP_MIN_ELECTROLYTE_CONCENTRATION));
      requireWithinBounds(result, start > 0);
      retention *= conditionMet ? 1 : retentionOver(control, demand, elapsed - start);
      if (sampler != null && (elapsed == due || due == Double.POSITIVE_INFINITY)) {
        samples++;
        sampler.run();
      }
    }
  }

  private StepEnd advance(Control control, double demand, double temperature, double duration) {
    if (relay != null && Relay.suits(duration)) {
      return relay.advance(cell, control, demand, temperature, duration, until, threshold);
    }
    return control == null
        ? cell.dischargeThrough(demand, temperature, duration, until, threshold)
        : cell.advance(control, demand, temperature, duration, until, threshold);
  }

  /** Errs on the low side, with which cycle jumping stays stable. */
  private double retentionOver(Control control, double demand, double time) {
    if (control == null || control == Control.VOLTAGE) {
      // The cell is like a capacitor whose voltage changes by 1 V over its capacity.
      double farads = parameters.get(Parameter.NOMINAL_CAPACITY) * Quantities.HOUR;
      double ohms = cell.get(Output.RESISTANCE) + (control == null ? demand : 0);
      return Elementary.exp(-time / (ohms * farads));
    }
    if (cell.limitsInForce() == 0 || demand == 0) {
      return 1;
    }
    // A cell with a little more charge is a little ahead on the same course, so what is left of
    // the difference is the last current over the first.
    return Math.min(
        1, Math.abs(cell.get(control == Control.POWER ? Output.POWER : Output.CURRENT) / demand));
  }

  private void requireWithinBounds(StepEnd result, boolean timeKnown) {
    if (result == StepEnd.FAILED) {
      throw new HaltException(Reason.FAILED, "has no solution after " + Quantities.show(elapsed));
    }
    if (result == StepEnd.LIMIT_REACHED) {
      throw atLimit(cell.limit(), true);
    }
    if ((limitsMet & BOUND_BITS) != 0) {
      // The cell went on at a smaller current, so only the advance that met the bound is known.
      throw atLimit(BOUNDS.stream().filter(this::met).findFirst().orElseThrow(), timeKnown);
    }
  }

  private HaltException atLimit(Limit limit, boolean timeKnown) {
    boolean bound = BOUNDS.contains(limit);
    String message =
        (bound ? "met a bound of the model" : "met a limit at which limits.action is to stop")
            + (timeKnown ? " within " + Quantities.show(elapsed) : "")
            + ": "
            + limit.description();
    if (limit == Limit.PARTICLE_SURFACE
        && LimitAction.of(parameters) == LimitAction.REPORT
        && (met(Limit.MIN_VOLTAGE) || met(Limit.MAX_VOLTAGE))) {
      message +=
          ". It had passed the voltage limit: end the step there with \"until\", or hold the"
              + " limit with limits.action=1";
    }
    return new HaltException(Reason.LIMIT, limit, message);
  }
}
