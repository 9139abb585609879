package org.spmesr.model.electrochemistry;

import java.util.ArrayList;
import java.util.List;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Limit;
import org.spmesr.model.Parameter;
import org.spmesr.model.ageing.AgedMaterial;
import org.spmesr.model.ageing.Ageing;
import org.spmesr.model.ageing.SideReactions;
import org.spmesr.model.ageing.Structure;
import org.spmesr.model.components.Electrode;
import org.spmesr.model.components.Electrolyte;
import org.spmesr.model.components.Material;
import org.spmesr.model.components.Mesh;
import org.spmesr.model.curve.CurveSet;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.Inlined;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.physics.Constants;
import org.spmesr.model.physics.Temperature;
import org.spmesr.model.solver.Model;
import org.spmesr.model.state.Domain;
import org.spmesr.model.state.Fields;
import org.spmesr.model.state.Memory;
import org.spmesr.model.state.StateVariable;

/** The parts that both cell models are made of, and what they do alike. */
public abstract class Electrochemistry implements Model {
  /** The square of a surface's change in one step, over the tolerance. */
  private static final double TRAVEL_ALLOWANCE = 25;

  /** Lithium that side reactions take unforeseen counts this many times, as a stoichiometry. */
  private static final double UNFORESEEN_WEIGHT = 3;

  private static final StateVariable TEMPERATURE =
      new StateVariable(
          "temperature",
          "K",
          Domain.SCALAR,
          Parameter.FIXED_TEMPERATURE.min(),
          Parameter.FIXED_TEMPERATURE.max(),
          StateVariable.REQUIRED);

  public final Mesh mesh;
  public final Electrode negative;
  public final Electrode positive;
  public final Electrolyte electrolyte;
  public final Ageing ageing;
  public final Structure structure;

  /** Those of the negative electrode's first material. */
  public final SideReactions negativeSideReactions;

  public final VoltageTerms terms = new VoltageTerms();
  public final Capacity capacity;

  /** The temperature that the laws are at. */
  public final Temperature temperature;

  /** m2. */
  public final double area;

  /** Ohm. */
  public final double contactResistance;

  public final double tolerance;

  /**
   * The square root of the tolerance over its default, to which steps and windows are proportional.
   */
  public final double lengthScale;

  /** Whether the caller's steps are short enough to be worth putting slow states off. */
  protected boolean briefSteps;

  /** V: see {@link #setLimitingOverpotential}. */
  double limitingOverpotential;

  private final Temperature transportTemperature;

  /** Null unless the cell has a temperature of its own. */
  private final Thermal thermal;

  /**
   * Builds the parts, with a particle at each point or one for each material as the model type
   * says.
   */
  protected Electrochemistry(CellParameters p, CurveSet curves) {
    mesh = new Mesh(p);
    negative = new Electrode(p, curves, true, mesh.layout);
    positive = new Electrode(p, curves, false, mesh.layout);
    electrolyte = new Electrolyte(p, curves, mesh);
    List<Material> materials = new ArrayList<>();
    for (Material material :
        new Material[] {
          negative.primary, negative.secondary, positive.primary, positive.secondary
        }) {
      if (material != null) {
        materials.add(material);
      }
    }
    ageing = new Ageing(p, materials.toArray(new Material[0]), mesh, electrolyte);
    structure = ageing.structure;
    negativeSideReactions = ageing.sideReactionsOf(structure.materials[0]);
    area = p.get(Parameter.ELECTRODE_AREA);
    contactResistance = p.get(Parameter.CONTACT_RESISTANCE);
    tolerance = p.get(Parameter.TOLERANCE);
    lengthScale = Math.sqrt(tolerance / Parameter.TOLERANCE.defaultValue());
    temperature = new Temperature(p.get(Parameter.REFERENCE_TEMPERATURE));
    transportTemperature = new Temperature(p.get(Parameter.REFERENCE_TEMPERATURE));
    capacity = new Capacity(p, negative, positive, structure);
    thermal = p.get(Parameter.THERMAL_ENABLED) != 0 ? new Thermal(p, this) : null;
  }

  /** Takes the cell's temperature in K, or that of its surroundings if it has one of its own. */
  @Inlined
  public final void setTemperature(double kelvin) {
    if (thermal != null || kelvin != temperature.kelvin) {
      followTemperature(kelvin);
    }
  }

  @NotInlined
  private void followTemperature(double kelvin) {
    double used = thermal == null ? kelvin : thermal.setSurroundings(kelvin, temperature.kelvin);
    if (used != temperature.kelvin) {
      setLawsTemperature(used, used);
      temperatureChanged();
    }
  }

  /**
   * Sets the temperatures of the reactions and of diffusion, and leaves what follows to the caller.
   */
  @NotInlined
  final void setLawsTemperature(double kelvin, double transportKelvin) {
    temperature.set(kelvin);
    for (AgedMaterial aged : structure.materials) {
      aged.material.setTemperature(temperature);
    }
    electrolyte.setTemperature(temperature);
    ageing.setTemperature(temperature);
    setTransportTemperature(transportKelvin);
  }

  final void setTransportTemperature(double kelvin) {
    transportTemperature.set(kelvin);
    for (AgedMaterial aged : structure.materials) {
      aged.material.setTransportTemperature(transportTemperature);
    }
    electrolyte.setTransportTemperature(transportTemperature);
  }

  public final void tune(Parameter parameter, double value) {
    ageing.tune(parameter, value);
    if (thermal != null) {
      thermal.balance.tune(parameter, value);
    }
    forgetSideRates();
  }

  @Override
  public final void expectBriefSteps(boolean brief) {
    briefSteps = brief;
  }

  @Override
  public final void setLimitingOverpotential(double volts) {
    limitingOverpotential = volts;
  }

  @Override
  public void catchUp(boolean withAgeing) {}

  @Override
  public final void setFaultHeat(double watts) {
    if (thermal != null) {
      thermal.faultHeat = watts;
    }
  }

  /** Notes the heat at the start of a step, in the committed state. */
  protected final void beginHeating(double current) {
    if (thermal != null) {
      thermal.begin(current, voltage(current) + limitingOverpotential);
    }
  }

  /** Brings the laws to the temperature after a step of that length. */
  protected final void predictHeating(double h) {
    if (thermal != null) {
      thermal.predict(h, briefSteps);
    }
  }

  /** Both of these, for the fast path. */
  protected final void predictBriefHeating(double h) {
    if (thermal != null) {
      thermal.beginBrief();
      thermal.predict(h, true);
    }
  }

  @Override
  public final double heatingError() {
    return thermal == null ? 0 : thermal.error();
  }

  /** Ends a step whose particles have been committed. */
  protected final void acceptHeating(double current) {
    if (thermal != null) {
      thermal.accept(current, terms.sum() + limitingOverpotential, briefSteps);
    }
  }

  /** Forgets the slow states of the step being tried. */
  protected final void discardSlowStates() {
    ageing.discard();
    if (thermal != null) {
      thermal.discard();
    }
  }

  /** The error of taking from a particle a stoichiometry that its trial did not foresee. */
  protected final double unforeseenError(double stoichiometry) {
    return UNFORESEEN_WEIGHT * Math.abs(stoichiometry) / tolerance;
  }

  /**
   * Counts how far the surfaces moved as an error. The particles are exact over any distance, but a
   * step must not stride over a feature of the open-circuit curves that limits and films depend on.
   */
  protected final double travelError(double travel) {
    return travel * travel / (TRAVEL_ALLOWANCE * tolerance);
  }

  @Override
  public final double leastConcentration() {
    return electrolyte.least;
  }

  @Override
  public final int stateLimits() {
    return ageing.limits() | (isOverheated() ? Limit.OVERHEATED.bit() : 0);
  }

  protected final boolean isOverheated() {
    return thermal != null && thermal.limitMargin() <= 1;
  }

  @Override
  public final double stateLimitMargin() {
    return thermal == null
        ? ageing.limitMargin()
        : Elementary.min(ageing.limitMargin(), thermal.limitMargin());
  }

  @Override
  public final double socAfter(double charge) {
    double uptake = ageing.trialUptake();
    return capacity.soc(charge / (Constants.FARADAY * area) + uptake, uptake);
  }

  @Override
  public final double leastNegativePotential() {
    return Elementary.least(negativePotential(), 0, mesh.negative + 1);
  }

  @Override
  public final double temperature() {
    return thermal == null ? temperature.kelvin : thermal.kelvin;
  }

  /** Derives everything afresh from the parts, whose state has been set from outside. */
  final void restart(double kelvin, boolean started) {
    ageing.restart();
    setLawsTemperature(kelvin, kelvin);
    if (thermal != null) {
      thermal.restart(kelvin, started);
    }
    restartSolver();
  }

  /** Saves or loads the physical state. */
  public final void transfer(Fields fields) {
    double kelvin = fields.carry(TEMPERATURE, temperature());
    structure.transfer(fields);
    // Next to a steep front, the points of an element may overshoot what is physical.
    double initial = electrolyte.initialConcentration;
    double[] salt = new double[mesh.points];
    presentConcentration(salt);
    fields.carry(
        new StateVariable(
            "electrolyteConcentration",
            "mol/m3",
            Domain.CELL_POINTS,
            -initial,
            1e6 * initial,
            StateVariable.REQUIRED),
        salt);
    if (fields.isLoading()) {
      for (int k = 0; k < salt.length; k++) {
        salt[k] = Math.max(salt[k], leastLoadedConcentration());
      }
      electrolyte.setPorosity(structure.pores.porosity);
      electrolyte.setProfile(salt);
      restart(kelvin, true);
    }
  }

  /** Saves or loads all that the next steps depend on. */
  public final void transfer(Memory memory) {
    double kelvin = memory.carry(temperature.kelvin);
    if (memory.isLoading()) {
      kelvin = Elementary.clamp(kelvin, TEMPERATURE.min, TEMPERATURE.max);
      setLawsTemperature(kelvin, kelvin);
    }
    electrolyte.transfer(memory);
    ageing.transfer(memory);
    terms.transfer(memory);
    limitingOverpotential = memory.carry(limitingOverpotential);
    if (thermal != null) {
      thermal.transfer(memory);
    }
    transferSolver(memory);
  }

  /** Gives the electrolyte what short steps have left pending, before its pores are set. */
  protected void closeWindows() {}

  protected abstract void restartSolver();

  /** The temperature of the committed state has changed. */
  protected abstract void temperatureChanged();

  /** The side reactions' last rates no longer hold. */
  protected abstract void forgetSideRates();

  /** mol/m3: a state from another model or mesh is raised to this. */
  protected abstract double leastLoadedConcentration();

  /** Writes the concentration at each point at this instant. */
  protected abstract void presentConcentration(double[] result);

  /** The mean over an electrode of its first material's surface stoichiometry. */
  protected abstract double meanSurface(boolean ofNegative);

  /**
   * The potential of the first negative material at each point, at the last current. Changes no
   * result.
   */
  protected abstract double[] negativePotential();

  /** Writes each material's {@link LocalConditions#current} likewise. */
  protected abstract void writeCurrents();

  protected abstract void transferSolver(Memory memory);
}
