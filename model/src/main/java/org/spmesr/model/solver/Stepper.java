package org.spmesr.model.solver;

import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.model.StepEnd;
import org.spmesr.model.Until;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.physics.Constants;
import org.spmesr.model.state.Domain;
import org.spmesr.model.state.Fields;
import org.spmesr.model.state.Memory;
import org.spmesr.model.state.StateVariable;
import org.spmesr.model.state.Sum;

/**
 * Carries a model through a caller's step, in internal steps whose length follows their error.
 *
 * <p>The attempts in one step are limited. In the last quarter of them the rest of the step is
 * divided evenly and errors are no longer checked, so a step always ends, within the model's bounds
 * and with its lithium conserved.
 */
public final class Stepper {
  /** s, at the default tolerance: see {@link Model#expectBriefSteps}. */
  private static final double BRIEF = 2;

  private static final int MAX_ATTEMPTS = 10_000;

  /** A trial without a solution takes about as long as this many attempts, and counts as them. */
  private static final int FAILURE_COST = 10;

  private static final int MAX_RESTS = 6;
  private static final int TRANSPORT_BOUNDS =
      Limit.ELECTROLYTE_DEPLETED.bit() | Limit.PARTICLE_SURFACE.bit();

  private static final Control[] CONTROLS = Control.values();
  private static final double HUGE = 1e300;
  private static final StateVariable CHARGE = scalar("dischargedCharge", "A.h", -HUGE);
  private static final StateVariable THROUGHPUT = scalar("chargeThroughput", "A.h", 0);
  private static final StateVariable CURRENT = scalar("current", "A", -HUGE);

  public final ControlLaw law;
  private final Model model;
  private final Substep substep;
  private final Events events;
  private final StepControl lengths;

  /** C. */
  public final Sum charge = new Sum();

  public final Sum throughput = new Sum();

  /** A, V and s, at the end of the last step. */
  public double current;

  public double voltage;
  public double elapsed;

  /** mol/m3: the least at the ends of the internal steps of the last step. */
  public double leastConcentration;

  /** K: the highest between the internal steps of a step. Whoever reads it sets it back. */
  public double peakTemperature;

  public int limitsInForce;
  public int limitsMet;

  /** How many internal steps the last step attempted. */
  public int attempts;

  private boolean wasHolding;
  private boolean brief;

  private final double longestFastStep;

  /** The internal step that was last tried. */
  private double length;

  private double error;
  private boolean forced;

  /** Whether it was the caller's whole step, and depleted the electrolyte. */
  private boolean saltRunsOut;

  public Stepper(CellParameters p, Model model) {
    this.model = model;
    law = new ControlLaw(p, model);
    lengths = new StepControl(law.tolerance);
    longestFastStep = Model.LONGEST_FAST_STEP * lengths.scale;
    substep = new Substep(model, law);
    events = new Events(model, law, substep);
  }

  /** The most internal steps, accepted or not, that a step of this duration attempts. */
  private int maxAttempts(double duration) {
    return (int)
        (Elementary.min(16 + 200 * Math.sqrt(duration), MAX_ATTEMPTS)
            / Elementary.min(lengths.scale, 1));
  }

  /** Sets the outputs for the instant at which a demand is applied. */
  public void apply(Control control, double demand) {
    setDemand(control, demand, 0);
    substep.begin(law.start(current, wasHolding), current);
    limitsMet = 0;
    elapsed = 0;
    leastConcentration = Double.MAX_VALUE;
    conclude(substep.startCurrent, substep.onBound ? substep.boundsReached() : 0);
  }

  /** A voltage demand acts through the load's resistance, which is 0 for any other. */
  @Inlined
  public StepEnd advance(
      Control control,
      double demand,
      double loadResistance,
      double duration,
      Until until,
      double threshold) {
    setDemand(control, demand, loadResistance);
    brief = duration <= BRIEF * lengths.scale;
    model.expectBriefSteps(brief);
    attempts = 0;
    limitsMet = 0;
    leastConcentration = Double.MAX_VALUE;
    if (control == Control.CURRENT && until == Until.NEVER && takePlainStep(duration)) {
      return StepEnd.COMPLETED;
    }
    events.until = until;
    events.threshold = threshold;
    return subdivide(duration);
  }

  /**
   * The usual step of a co-simulation: at a given current, short enough to be one internal step,
   * and clear of every limit that acts. Searching for a current and for events would cost as much
   * as the whole of a 1 ms step.
   *
   * @return false, with no time passed, if this step turns out not to be of that kind
   */
  @Inlined
  private boolean takePlainStep(double h) {
    double demand = law.demand;
    if (wasHolding || substep.cut || Math.abs(demand) > law.largestCurrent) {
      return false;
    }
    if (h > longestFastStep) {
      return takeCheckedStep(h, demand, false);
    }
    double end =
        law.action == ControlLaw.STOP && model.stateLimitMargin() <= 1
            ? Double.NaN
            : model.takeFastPath(h, demand, law.minVoltage, law.clearBelow);
    if (!(end > 0)) {
      return takeCheckedStep(h, demand, true);
    }
    count(h, demand);
    current = demand;
    voltage = end;
    model.setLimitingOverpotential(0);
    leastConcentration = model.leastConcentration();
    limitsInForce = model.stateLimits();
    limitsMet = limitsInForce;
    return true;
  }

  @NotInlined
  private boolean takeCheckedStep(double h, double demand, boolean mayBeFast) {
    if (!(mayBeFast && model.tryFastPath(h, demand)) && !tryWhole(h, demand)) {
      return false;
    }
    double end = model.voltage(demand);
    if (model.surfaceMargin(demand > 0) <= Substep.BOUND_BAND || meetsLimit(demand, end)) {
      model.discard();
      return false;
    }
    model.accept();
    count(h, demand);
    conclude(demand, end, 0);
    return true;
  }

  @Inlined
  private void count(double h, double demand) {
    charge.add(h * demand);
    throughput.add(h * Math.abs(demand));
    elapsed = h;
    law.limits = 0;
  }

  /** Tries a step as one internal step, and leaves that open only if it is good. */
  private boolean tryWhole(double h, double demand) {
    if (h > lengths.next || !brief) {
      return false;
    }
    model.begin(demand);
    if (model.isNearBound()) {
      return false;
    }
    length = h;
    attempts = 1;
    boolean solved = model.trial(h, demand, 0.5);
    saltRunsOut = solved && model.saltMargin(demand > 0) <= Substep.BOUND_BAND;
    if (!saltRunsOut) {
      error = solved ? model.finish() : Double.NaN;
      if (error <= 1) {
        lengths.accepted(length, error);
        return true;
      }
      lengths.rejected(length, error);
    }
    model.discard();
    return false;
  }

  private boolean meetsLimit(double finalCurrent, double finalVoltage) {
    return !law.isClear(finalVoltage) && law.voltageMargin(finalCurrent, finalVoltage) <= 0
        || law.action == ControlLaw.STOP && model.stateLimitMargin() <= 1;
  }

  @NotInlined
  private StepEnd subdivide(double duration) {
    elapsed = 0;
    int budget = maxAttempts(duration);
    substep.failures = 0;
    while (true) {
      substep.begin(law.start(current, wasHolding), current);
      int event = events.begin(charge.value());
      if (event != Events.NONE) {
        saltRunsOut = false;
        return stopAtStart(event);
      }
      double remaining = duration - elapsed;
      if (!attempt(remaining, budget)) {
        model.discard();
        conclude(0, 0);
        return StepEnd.FAILED;
      }
      if (substep.cut && law.action == ControlLaw.STOP && substep.onBound) {
        model.discard();
        return stopAtStart(Events.BOUND);
      }
      event = events.locate(length, forced);
      if (!events.solved) {
        // The full length was solved before, so that trial can be had again.
        substep.solve(length, forced, false);
        model.finish();
        events.length = length;
      }
      accept(events.length, event);
      elapsed = events.length == remaining ? duration : elapsed + events.length;
      if (events.ends(event)) {
        return endFor(event);
      }
      if (elapsed >= duration) {
        return StepEnd.COMPLETED;
      }
    }
  }

  @Inlined
  private void setDemand(Control control, double demand, double loadResistance) {
    if (control != law.control || demand != law.demand || loadResistance != law.loadResistance) {
      substep.forgetTrend();
    }
    law.control = control;
    law.demand = demand;
    law.loadResistance = loadResistance;
  }

  private StepEnd stopAtStart(int event) {
    conclude(substep.startCurrent, event == Events.BOUND ? substep.boundsReached() : 0);
    return endFor(event);
  }

  private static StepEnd endFor(int event) {
    return event == Events.CONDITION ? StepEnd.CONDITION_MET : StepEnd.LIMIT_REACHED;
  }

  /**
   * Tries ever shorter internal steps until one is accurate enough. False if none can be solved.
   */
  private boolean attempt(double remaining, int budget) {
    double jump = Math.abs(substep.startCurrent - current) / law.nominalCurrent;
    double h = brief ? lengths.next : lengths.afterChange(jump, substep.hasNoTrend());
    while (true) {
      int left = budget - attempts++ - FAILURE_COST * substep.failures;
      boolean hurried = left <= budget / 4;
      forced = hurried || h <= StepControl.SHORTEST;
      h = Elementary.max(h, hurried ? remaining / Math.max(left, 1) : StepControl.SHORTEST);
      // A step is stretched a little, or the rest halved, rather than leave a sliver.
      length = remaining <= 1.1 * h ? remaining : remaining < 2 * h && !forced ? remaining / 2 : h;
      law.holding |= forced && law.action != ControlLaw.STOP;
      boolean solved = left > -MAX_RESTS && solve();
      error = Double.NaN;
      if (solved && (isAccurate(remaining) || forced)) {
        return true;
      }
      if (forced) {
        return rest(attempts < budget);
      }
      lengths.rejected(length, error);
      h = lengths.next;
    }
  }

  /** Tries the length. An instant that would pass a bound is cut back as a whole, and is forced. */
  private boolean solve() {
    boolean mayCut =
        !forced
            && length <= Substep.INSTANT * Elementary.min(lengths.scale, 1)
            && law.action != ControlLaw.STOP
            && !substep.onBound;
    boolean passes = mayCut && saltRunsOut;
    saltRunsOut = false;
    if (!passes) {
      boolean solved = substep.solve(length, forced, false);
      if (!(solved && mayCut && substep.hasPassedBound())) {
        return solved;
      }
    }
    law.holding = true;
    forced = substep.solve(length, true, false);
    return forced;
  }

  /** Finishes the trial, and notes its error. On a bound, every step is held to the tolerance. */
  private boolean isAccurate(double remaining) {
    double unseen =
        brief || substep.meanShare == 1
            ? 0
            : Elementary.min(remaining - length, events.timeLeftAfter(length));
    double weight = StepControl.weight(elapsed + length, unseen, remaining - length);
    error = Elementary.max(substep.error(length), weight * model.finish());
    double heating = model.heatingError();
    error = Elementary.max(heating, error);
    return heating <= 1 && StepControl.accepts(length, error, unseen);
  }

  /** The last resort: no current, and if even that has no solution, for a shorter time. */
  private boolean rest(boolean mayShorten) {
    error = 1;
    for (int tries = mayShorten ? MAX_RESTS : 1; tries > 0; tries--, length /= 10) {
      if (substep.rest(length)) {
        return true;
      }
    }
    return false;
  }

  private void accept(double h, int event) {
    int bounds = substep.cut || event == Events.BOUND ? substep.boundsReached() : 0;
    model.accept();
    peakTemperature = Elementary.max(peakTemperature, model.temperature());
    charge.add(h * substep.meanCurrent());
    throughput.add(h * substep.meanMagnitude());
    double end = substep.endCurrent;
    if (law.isImplicit() && !substep.cut) {
      end = law.solve(end);
    } else if (substep.cut) {
      law.limits &= ~ControlLaw.VOLTAGE_LIMITS;
    }
    substep.accepted(h, end);
    conclude(end, bounds | (event == Events.POWER ? Limit.POWER_OUT_OF_REACH.bit() : 0));
    wasHolding |= event == Events.VOLTAGE_LIMIT;
    lengths.accepted(length, error);
  }

  /** Sets the outputs and the limits for the present state at that current. */
  private void conclude(double finalCurrent, int bounds) {
    conclude(finalCurrent, model.voltage(finalCurrent), bounds);
  }

  @Inlined
  private void conclude(double finalCurrent, double finalVoltage, int bounds) {
    current = finalCurrent;
    // A current that transport has cut short costs whatever voltage is left.
    double excess =
        (bounds & TRANSPORT_BOUNDS) == 0
            ? 0
            : law.imposedVoltage(finalCurrent, finalVoltage) - finalVoltage;
    model.setLimitingOverpotential(excess);
    voltage = finalVoltage + excess;
    leastConcentration = Elementary.min(leastConcentration, model.leastConcentration());
    wasHolding = (law.limits & ControlLaw.VOLTAGE_LIMITS) != 0;
    int limits =
        bounds | law.limits | law.limitsPassed(finalCurrent, voltage) | model.stateLimits();
    limitsInForce = limits;
    limitsMet |= limits;
  }

  private static StateVariable scalar(String key, String unit, double min) {
    return new StateVariable(key, unit, Domain.SCALAR, min, HUGE, StateVariable.REQUIRED);
  }

  /** Saves or loads the counters and the current. The model must have been loaded before. */
  public void transfer(Fields fields) {
    double hour = Constants.SECONDS_PER_HOUR;
    double discharged = fields.carry(CHARGE, charge.value() / hour);
    double passed = fields.carry(THROUGHPUT, throughput.value() / hour);
    double amperes = fields.carry(CURRENT, current);
    if (fields.isLoading()) {
      charge.set(discharged * hour);
      throughput.set(passed * hour);
      apply(Control.CURRENT, amperes);
    }
  }

  public void transfer(Memory memory) {
    charge.transfer(memory);
    throughput.transfer(memory);
    substep.transfer(memory);
    current = memory.carry(current);
    voltage = memory.carry(voltage);
    elapsed = memory.carry(elapsed);
    leastConcentration = memory.carry(leastConcentration);
    limitsInForce = memory.carry(limitsInForce);
    limitsMet = memory.carry(limitsMet);
    lengths.transfer(memory);
    wasHolding = memory.carry(wasHolding);
    int control = memory.carry(law.control.ordinal());
    law.control = CONTROLS[Math.max(0, Math.min(control, CONTROLS.length - 1))];
    law.demand = memory.carry(law.demand);
    law.loadResistance = memory.carry(law.loadResistance);
  }
}
