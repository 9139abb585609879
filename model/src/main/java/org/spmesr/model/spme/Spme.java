package org.spmesr.model.spme;

import org.spmesr.model.CellParameters;
import org.spmesr.model.curve.CurveSet;
import org.spmesr.model.electrochemistry.Electrochemistry;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.physics.Constants;
import org.spmesr.model.state.Memory;

/**
 * The single particle model with electrolyte and side reactions (Brosa Planella and Widanage,
 * 2023): one particle for each material, with the electrolyte and the films resolved across the
 * cell.
 *
 * <p>Each state moves at its own pace. The particles take every step. Steps of up to a few seconds
 * leave ageing to an {@link AgeingWindow}, and steps of milliseconds also leave the electrolyte to
 * a {@link Deferral}.
 */
public final class Spme extends Electrochemistry {
  private final ElectrolyteMeans means;
  private final SpmeVoltage algebra;
  private final ElectrodeReaction anode;
  private final ElectrodeReaction cathode;
  private final Deferral deferral;
  private final AgeingWindow window;
  private final SpmeSalt salt;
  private final SpmeAgeing slow;
  private final double densityPerCurrent;

  /**
   * The step being tried: whether it has been set up, and what takes part in it beside the
   * particles.
   */
  private boolean started;

  private boolean nearBound;
  private boolean saltMoves;
  private boolean ageingMoves;

  /** Its length, and its current densities in A/m2. */
  private double length;

  private double preparedShare;
  private double startDensity;
  private double meanDensity;

  public Spme(CellParameters p, CurveSet curves) {
    super(p, curves);
    densityPerCurrent = 1 / area;
    means = new ElectrolyteMeans(mesh, electrolyte);
    algebra = new SpmeVoltage(this, means);
    anode = algebra.negative;
    cathode = algebra.positive;
    salt = new SpmeSalt(this, means);
    deferral = salt.deferral;
    window = new AgeingWindow(this, algebra);
    slow = new SpmeAgeing(this, algebra, window);
  }

  @Override
  protected void restartSolver() {
    ageingMoves = false;
    updateMeans();
    viewCommitted();
  }

  @Override
  protected void temperatureChanged() {
    forgetSideRates();
    algebra.followTemperature();
  }

  @Override
  protected void forgetSideRates() {
    slow.forgetRates();
  }

  private void updateMeans() {
    means.update();
    if (!ageingMoves) {
      window.followSalt(means.negative.meanLog);
    }
  }

  private void viewCommitted() {
    algebra.viewCommitted(deferral.logChange(0, 0));
  }

  @Override
  @Inlined
  public double voltage(double current) {
    algebra.ensureTerms(current * densityPerCurrent);
    return terms.sum();
  }

  @Override
  public double resistance() {
    return densityPerCurrent * algebra.resistance();
  }

  @Override
  public boolean isNearBound() {
    return nearBound;
  }

  @Override
  public boolean tryFastPath(double h, double current) {
    double density = current * densityPerCurrent;
    return isBrief(h, density) && tryBrief(h, density);
  }

  @Override
  public double takeFastPath(double h, double current, double lowest, double highest) {
    double density = current * densityPerCurrent;
    if (!isBrief(h, density) || !tryBrief(h, density)) {
      return Double.NaN;
    }
    double voltage = terms.sum();
    if (voltage > lowest
        && voltage < highest
        && anode.isClear(density)
        && cathode.isClear(-density)
        && !isOverheated()) {
      anode.commitHeld();
      cathode.commitHeld();
      deferral.add(h, density);
      acceptSampled(true);
      acceptHeating(current);
      started = false;
      return voltage;
    }
    discard();
    return Double.NaN;
  }

  @Inlined
  private boolean isBrief(double h, double density) {
    return deferral.fits(h, density) && isSampled(h, density);
  }

  @Inlined
  private boolean tryBrief(double h, double density) {
    started = true;
    saltMoves = false;
    ageingMoves = false;
    meanDensity = density;
    length = h;
    predictBriefHeating(h);
    algebra.hold(h, 1, density, deferral.logChange(h, density), true);
    if (isBelowOnset()) {
      discard();
      return false;
    }
    return true;
  }

  private boolean isSampled(double h, double density) {
    return !ageing.isOn || briefSteps && window.fits(h, density);
  }

  /** Whether a side current that a window leaves out has set in. That ends the window. */
  private boolean isBelowOnset() {
    if (algebra.moving == null || ageingMoves || window.isAboveOnset()) {
      return false;
    }
    window.sampler.expire();
    return true;
  }

  @Override
  public void catchUp(boolean withAgeing) {
    deferral.expire();
    window.flush();
    if (withAgeing) {
      window.sampler.expire();
    }
  }

  @Override
  public void begin(double current) {
    startDensity = current * densityPerCurrent;
    nearBound = anode.isNearWall() || cathode.isNearWall();
    started = false;
    length = 0;
  }

  @Override
  public boolean trial(double h, double endCurrent, double meanShare) {
    double endDensity = endCurrent * densityPerCurrent;
    meanDensity = startDensity + meanShare * (endDensity - startDensity);
    if (!started
        || !saltMoves && !deferral.fits(h, meanDensity)
        || !ageingMoves && !isSampled(h, meanDensity)) {
      start(h, true);
    }
    reach(h, endDensity, meanShare);
    if (isBelowOnset()) {
      start(h, false);
      reach(h, endDensity, meanShare);
    }
    return Math.abs(
            electrolyte.least
                + terms.equilibrium
                + terms.reaction
                + anode.primary.surface
                + cathode.primary.surface)
        < Double.MAX_VALUE;
  }

  private void reach(double h, double endDensity, double meanShare) {
    boolean prepared = h == length && meanShare == preparedShare;
    boolean held = !prepared && !ageingMoves && endDensity == startDensity;
    if (!prepared) {
      length = h;
      preparedShare = meanShare;
      predictHeating(h);
    }
    if (!prepared && !held) {
      if (ageingMoves) {
        slow.foresee(h);
      }
      anode.prepare(h, meanShare);
      cathode.prepare(h, meanShare);
      if (ageingMoves && !anode.isPlain) {
        ageing.setDamped(meanShare == 1);
      }
      if (ageingMoves && algebra.moving != null) {
        algebra.moving.lookAhead(h);
      }
    }
    if (saltMoves) {
      salt.step(h, 2 * meanDensity - endDensity, endDensity);
      updateMeans();
    }
    double logChange = saltMoves ? 0 : deferral.logChange(h, meanDensity);
    if (held) {
      algebra.hold(h, meanShare, endDensity, logChange, false);
    } else {
      algebra.reach(endDensity, ageingMoves, logChange);
    }
  }

  /**
   * Closes the windows that have no room for this step, and lets as little take part in it as will
   * do.
   *
   * @param maySample false if ageing must take part
   */
  private void start(double h, boolean maySample) {
    if (started) {
      discard();
    }
    ageingMoves = false;
    saltMoves = !deferral.fits(h, meanDensity);
    if (saltMoves && salt.catchUp()) {
      restartSolver();
    }
    boolean wasSampling = window.sampler.time > 0;
    if (!isSampled(h, meanDensity)) {
      renewAgeing(h, maySample);
      ageingMoves = !isSampled(h, meanDensity);
    }
    saltMoves = saltMoves && !(briefSteps && salt.defer(h, meanDensity));
    if (saltMoves) {
      salt.begin();
    }
    if (ageingMoves) {
      slow.begin(startDensity, wasSampling);
    }
    beginHeating(startDensity * area);
    anode.begin(startDensity);
    cathode.begin(-startDensity);
    if (saltMoves && !ageingMoves && ageing.isOn) {
      window.begin(startDensity);
    }
    started = true;
    length = 0;
  }

  /** Commits what was sampled, lets the particles and the pores follow, and may sample anew. */
  @NotInlined
  private void renewAgeing(double h, boolean maySample) {
    boolean sampled = slow.closeWindow();
    boolean poresChanged = saltMoves && ageing.updatePores(electrolyte);
    if (poresChanged) {
      means.update();
    }
    if (sampled || briefSteps || poresChanged) {
      viewCommitted();
    }
    if (briefSteps
        && maySample
        && anode.sideCurrent == 0
        && negativeSideReactions.onsetPotential < Double.MAX_VALUE) {
      window.followSalt(means.negative.meanLog);
      slow.openWindow(h, startDensity, meanDensity, sampled);
    } else if (sampled) {
      forgetSideRates();
    }
  }

  @Override
  public double finish() {
    double error =
        Elementary.max((anode.error(length) + cathode.error(length)) / tolerance, heatingError());
    if (saltMoves) {
      error = Elementary.max(error, salt.error());
      error = Elementary.max(error, travelError(Elementary.max(anode.travel(), cathode.travel())));
    }
    if (ageingMoves) {
      error = Elementary.max(error, slow.integrate(length));
      error = Elementary.max(error, unforeseenError(slow.unforeseen()));
    }
    return error;
  }

  @Override
  public void accept() {
    anode.commit(!saltMoves);
    cathode.commit(!saltMoves);
    if (saltMoves) {
      electrolyte.commit();
    } else {
      deferral.add(length, meanDensity);
    }
    if (ageingMoves) {
      slow.accept(length);
    } else {
      acceptSampled(!saltMoves);
    }
    acceptHeating(anode.total * area);
    started = false;
  }

  @Inlined
  private void acceptSampled(boolean brief) {
    if (ageing.isOn) {
      anode.primary.returnSideOutflow();
      if (anode.secondary != null) {
        anode.secondary.returnSideOutflow();
      }
      if (brief) {
        window.addBrief(length);
      } else {
        window.add(length, meanDensity);
      }
      forgetSideRates();
    }
  }

  @Override
  @NotInlined
  public void discard() {
    if (started) {
      discardSlowStates();
      if (saltMoves) {
        electrolyte.revert();
        updateMeans();
      }
      forgetSideRates();
      anode.discard();
      cathode.discard();
      started = false;
    }
    viewCommitted();
  }

  @Override
  public double surfaceMargin(boolean discharging) {
    return Elementary.min(anode.margin(discharging), cathode.margin(!discharging));
  }

  @Override
  public double saltMargin(boolean discharging) {
    return salt.margin(discharging);
  }

  /** A model that stops at depletion can't start beyond it. */
  @Override
  protected double leastLoadedConcentration() {
    return Constants.DEPLETED_FRACTION * electrolyte.initialConcentration;
  }

  @Override
  protected void presentConcentration(double[] result) {
    deferral.presentConcentration(result);
  }

  @Override
  protected double meanSurface(boolean ofNegative) {
    return (ofNegative ? anode : cathode).primary.surface;
  }

  @Override
  protected double[] negativePotential() {
    algebra.writePrimaryPotential();
    return anode.primary.aged.conditions.potential;
  }

  @Override
  protected void writeCurrents() {
    algebra.writeCurrents(anode.total, anode.secondaryCurrent);
  }

  @Override
  protected void transferSolver(Memory memory) {
    if (memory.isLoading()) {
      means.update();
    }
    means.negative.transfer(memory);
    means.positive.transfer(memory);
    algebra.transfer(memory);
    deferral.transfer(memory);
    slow.transfer(memory);
  }
}
