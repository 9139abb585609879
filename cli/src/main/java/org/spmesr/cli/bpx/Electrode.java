package org.spmesr.cli.bpx;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.spmesr.cli.Messages;
import org.spmesr.cli.json.JsonValue;
import org.spmesr.model.Curve;
import org.spmesr.model.CurveParameter;
import org.spmesr.model.Parameter;

/** Reads the negative or the positive electrode of a BPX file into a cell. */
final class Electrode {
  private static final double FARADAY = 96485.33212;

  /** Keeps the checks off 0 and 1, where potentials with a logarithm are rightly infinite. */
  private static final double EDGE = 1e-4;

  private static final double LIMIT_TOLERANCE = 0.005;
  private static final double LOWEST_POTENTIAL = -1;
  private static final double HIGHEST_POTENTIAL = 10;

  private final String name;
  private final String prefix;
  private final Section layer;
  private final Section material;
  private final CellBuilder cell;
  private final Consumer<String> notes;
  private final double minStoichiometry;
  private final double maxStoichiometry;
  private final JsonValue fullLimit;
  private final JsonValue emptyLimit;
  private Curve potential;

  /** Finds the electrode's one material and its stoichiometry limits. */
  Electrode(boolean negative, Section parameterisation, CellBuilder cell, Consumer<String> notes) {
    this.name = negative ? "Negative electrode" : "Positive electrode";
    this.prefix = negative ? "negative." : "positive.";
    this.layer = parameterisation.section(name);
    this.material = layer.optional("Particle").map(Electrode::onlyMaterial).orElse(layer);
    this.cell = cell;
    this.notes = notes;
    JsonValue min = material.required("Minimum stoichiometry");
    JsonValue max = material.required("Maximum stoichiometry");
    minStoichiometry = min.number();
    maxStoichiometry = max.number();
    if (minStoichiometry < 0 || minStoichiometry >= 1) {
      throw min.error("must be at least 0 and below 1");
    }
    if (maxStoichiometry <= minStoichiometry || maxStoichiometry > 1) {
      throw max.error("must be above the minimum stoichiometry and at most 1");
    }
    fullLimit = negative ? max : min;
    emptyLimit = negative ? min : max;
  }

  /**
   * Reads the rest. The electrolyte's initial concentration must be in the cell already.
   *
   * @param porous false for a file made for the single particle model, which has no pores
   * @param userDefined the names under User-defined
   */
  void read(boolean porous, List<String> userDefined) {
    cell.copy(parameter("thickness"), layer.required("Thickness [m]"));
    readParticles();
    readPotential(userDefined);
    if (porous) {
      readMatrix();
    } else {
      Parameter porosity = parameter("porosity");
      cell.fix(porosity, Math.max(porosity.min(), 1 - get("activeFraction")));
      cell.fix(parameter("bruggeman"), 0);
      cell.fix(parameter("conductivity"), parameter("conductivity").max());
    }
    material.finish();
    layer.finish();
  }

  /** The field with the stoichiometry at SOC 1 or at SOC 0. */
  JsonValue limit(boolean full) {
    return full ? fullLimit : emptyLimit;
  }

  /** V against lithium at SOC 1 or at SOC 0. */
  double potential(boolean full) {
    return potential.value(inside(limit(full).number()));
  }

  /** Says so if a resting cell at SOC 1 or at SOC 0 is not at the file's stoichiometry. */
  void compareLimit(boolean full, double stoichiometry) {
    if (Math.abs(stoichiometry - limit(full).number()) > LIMIT_TOLERANCE) {
      notes.accept(
          ("at SOC %s the %s has stoichiometry %s, not %s: the electrodes' limits enclose different"
                  + " amounts of lithium, or the cell has that open-circuit voltage more than once")
              .formatted(
                  full ? 1 : 0,
                  lowerName(),
                  Messages.number(stoichiometry),
                  Messages.number(limit(full).number())));
    }
  }

  private static Section onlyMaterial(JsonValue particle) {
    Map<String, JsonValue> materials = particle.members();
    if (materials.isEmpty()) {
      throw particle.error("must name a material");
    }
    if (materials.size() > 1) {
      throw particle.error(
          "describes a blended electrode (%s), but the model has one kind of particle in each"
                  .formatted(String.join(", ", materials.keySet()))
              + " electrode");
    }
    return Section.of(materials.values().iterator().next());
  }

  private void readParticles() {
    cell.copy(parameter("particleRadius"), material.required("Particle radius [m]"));
    JsonValue area = material.required("Surface area per unit volume [m-1]");
    cell.derive(parameter("activeFraction"), area.number() * get("particleRadius") / 3, area);
    cell.copy(parameter("maxConcentration"), material.required("Maximum concentration [mol.m-3]"));
    cell.derive(
        parameter("initialConcentration"),
        inside(fullLimit.number()) * get("maxConcentration"),
        fullLimit);

    JsonValue diffusivity = material.required("Diffusivity [m2.s-1]");
    Curve shape =
        cell.positiveCurve(
            curve("diffusivityShape"),
            diffusivity,
            Math.min(0.5, inside(minStoichiometry)),
            Math.max(0.5, inside(maxStoichiometry)));
    cell.derive(parameter("diffusivity"), shape.value(0.5), diffusivity);
    cell.copy(
        parameter("diffusivityActivationEnergy"),
        material.optional("Diffusivity activation energy [J.mol-1]"),
        0);

    // BPX has j0 = F K sqrt(c / c0 * x (1 - x)), and the model has j0 = m sqrt(c cs (cmax - cs)).
    JsonValue rate = material.required("Reaction rate constant [mol.m-2.s-1]");
    double salt = cell.get(Parameter.ELECTROLYTE_INITIAL_CONCENTRATION);
    cell.derive(
        parameter("rateConstant"),
        FARADAY * rate.number() / (get("maxConcentration") * Math.sqrt(salt)),
        rate);
    cell.copy(
        parameter("rateActivationEnergy"),
        material.optional("Reaction rate constant activation energy [J.mol-1]"),
        0);
  }

  private void readPotential(List<String> userDefined) {
    double from = inside(minStoichiometry);
    double to = inside(maxStoichiometry);
    JsonValue source = material.required("OCP [V]");
    potential = cell.curve(curve("openCircuitPotential"), source, from, to);
    List<String> hysteresis =
        material.present(
            "OCP (lithiation) [V]", "OCP (delithiation) [V]", "OCP hysteresis decay constant");
    if (potential.value(from) == potential.value(to)) {
      throw source.error("is a constant, not a curve" + whereItMayBe(hysteresis, userDefined));
    }
    if (potential.value(from) < potential.value(to)) {
      throw source.error("rises with x, but a potential falls as its electrode takes up lithium");
    }
    if (potential.value(from) > HIGHEST_POTENTIAL || potential.value(to) < LOWEST_POTENTIAL) {
      throw source.error(
          "runs from %s to %s between the stoichiometry limits; it must be in V against lithium"
              .formatted(
                  Messages.number(potential.value(from)), Messages.number(potential.value(to))));
    }
    if (!hysteresis.isEmpty()) {
      notes.accept(
          "the model has no hysteresis, so it uses OCP [V] of the %s and not %s"
              .formatted(lowerName(), String.join(", ", hysteresis)));
    }
    double[] points = potential.tableX();
    if (points.length > 0 && (points[0] > from || points[points.length - 1] < to)) {
      notes.accept(
          "the OCP table of the %s ends within its stoichiometry limits, and is continued straight"
              .formatted(lowerName()));
    }
    Optional<JsonValue> entropic = material.optional("Entropic change coefficient [V.K-1]");
    entropic.ifPresent(value -> cell.curve(curve("entropicChange"), value, from, to));
  }

  private static String whereItMayBe(List<String> hysteresis, List<String> userDefined) {
    if (!hysteresis.isEmpty()) {
      return ". The model has no hysteresis: put one branch, or their mean, here";
    }
    return userDefined.isEmpty()
        ? ""
        : ". Curves under User-defined (%s) have no meaning in the standard and are not read:"
                .formatted(String.join(", ", userDefined))
            + " put one open-circuit curve here";
  }

  private void readMatrix() {
    cell.pores(layer, parameter("porosity"), parameter("bruggeman"));
    cell.copy(parameter("conductivity"), layer.required("Conductivity [S.m-1]"));
    double filled = get("porosity") + get("activeFraction");
    if (filled > 1.001) {
      notes.accept(
          "pores and particles fill %s %% of the %s; both are used as given"
              .formatted(Messages.number(100 * filled), lowerName()));
    }
  }

  private static double inside(double stoichiometry) {
    return Math.max(EDGE, Math.min(1 - EDGE, stoichiometry));
  }

  private String lowerName() {
    return name.toLowerCase(Locale.ROOT);
  }

  private double get(String key) {
    return cell.get(parameter(key));
  }

  private Parameter parameter(String key) {
    return Parameter.named(prefix + key).orElseThrow();
  }

  private CurveParameter curve(String key) {
    return CurveParameter.named(prefix + key).orElseThrow();
  }
}
