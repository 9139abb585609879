package org.spmesr.cli.bpx;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spmesr.cli.Messages;
import org.spmesr.cli.json.JsonValue;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Curve;
import org.spmesr.model.CurveParameter;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;

/**
 * Reads a cell in the Battery Parameter eXchange format, versions 0.1 to 1.x.
 *
 * <p>Each field is used, named in a note as unused, or refused. Fields that version 1 moved to
 * {@code State} are read from either place. Like the reference parser, this takes the kinetics of
 * files before version 0.3 as 2 j0 sinh(...), although the standard's text then lacked the 2.
 */
public final class BpxReader {
  private static final double ROOM_TEMPERATURE = 298.15;
  private static final double USUAL_SALT_CONCENTRATION = 1000;

  private final CellBuilder cell = new CellBuilder();
  private final List<String> notes = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();
  private final Section root;
  private final boolean porous;
  private final Section parameterisation;
  private final Section state;
  private final Section initial;

  private BpxReader(JsonValue file) {
    if (!file.isObject() || file.find("Header").isEmpty()) {
      throw file.error("has no Header, so it is not a BPX file");
    }
    root = Section.of(file);
    porous = !readModel(root.section("Header")).equals("SPM");
    parameterisation = root.section("Parameterisation");
    state = root.optionalSection("State");
    initial = state.optionalSection("Initial conditions");
  }

  /**
   * The file's cell, with the side reactions off.
   *
   * @param notes is told, once the file is accepted, what was assumed or left unused
   * @throws org.spmesr.cli.BadInputException naming the line and the field that can't be used
   */
  public static CellParameters read(Path file, Consumer<String> notes) {
    BpxReader reader = new BpxReader(JsonValue.read(file));
    CellParameters cell = reader.readAll();
    reader.notes.forEach(note -> notes.accept(file.getFileName() + ": " + note));
    return cell;
  }

  private CellParameters readAll() {
    cell.fix(Parameter.SEI_ENABLED, 0);
    cell.fix(Parameter.PLATING_ENABLED, 0);
    notes.add(
        "BPX has no side reactions, so this cell does not age until you set sei.enabled=true or"
            + " plating.enabled=true, or fit ageing rates");
    Section whole = parameterisation.section("Cell");
    readRatings(whole);
    readTemperatures(whole);
    whole.finish();
    if (porous) {
      readElectrolyte();
    } else {
      idealiseElectrolyte();
    }
    Electrode negative = new Electrode(true, parameterisation, cell, notes::add);
    Electrode positive = new Electrode(false, parameterisation, cell, notes::add);
    readElectrodes(negative, positive);
    readState();
    parameterisation.finish();
    unused.addAll(root.present("Validation"));
    root.finish();
    if (!unused.isEmpty()) {
      notes.add("not used by the model: " + String.join(", ", unused));
    }
    CellParameters result = cell.build(parameterisation.json());
    for (boolean full : new boolean[] {false, true}) {
      Cell resting = new Cell(result.with(Parameter.INITIAL_SOC, full ? 1 : 0));
      negative.compareLimit(full, resting.get(Output.NEGATIVE_SURFACE_STOICHIOMETRY));
      positive.compareLimit(full, resting.get(Output.POSITIVE_SURFACE_STOICHIOMETRY));
    }
    return result;
  }

  private static String readModel(Section header) {
    JsonValue version = header.required("BPX");
    String number = version.isNumber() ? Double.toString(version.number()) : version.text();
    if (!number.strip().matches("(0\\.[1-9]\\d*|1(\\.\\d+)?)(\\.\\d+)?")) {
      throw version.error("is version " + number + ", but only 0.1 to 1.x can be read");
    }
    header.present("Title", "Description", "References");
    JsonValue model = header.required("Model");
    String name = model.text().strip().toUpperCase(Locale.ROOT);
    if (!List.of("DFN", "SPME", "SPM", "PARTIAL").contains(name)) {
      throw model.error("must be DFN, SPMe, SPM or Partial");
    }
    header.finish();
    return name;
  }

  private void readRatings(Section whole) {
    JsonValue pairs =
        whole.required("Number of electrode pairs connected in parallel to make a cell");
    if (pairs.number() < 1 || pairs.number() != Math.rint(pairs.number())) {
      throw pairs.error("must be a whole number, at least 1");
    }
    JsonValue area = whole.required("Electrode area [m2]");
    cell.derive(Parameter.ELECTRODE_AREA, area.number() * pairs.number(), area);
    cell.copy(Parameter.NOMINAL_CAPACITY, whole.required("Nominal cell capacity [A.h]"));
    cell.copy(Parameter.MIN_VOLTAGE, whole.required("Lower voltage cut-off [V]"));
    JsonValue upper = whole.required("Upper voltage cut-off [V]");
    if (upper.number() <= cell.get(Parameter.MIN_VOLTAGE)) {
      throw upper.error("must be above the lower cut-off");
    }
    cell.copy(Parameter.MAX_VOLTAGE, upper);
    unused.addAll(
        whole.present(
            "Density [kg.m-3]",
            "Specific heat capacity [J.K-1.kg-1]",
            "Thermal conductivity [W.m-1.K-1]",
            "External surface area [m2]",
            "Volume [m3]"));
  }

  private void readTemperatures(Section whole) {
    Optional<JsonValue> reference = whole.optional("Reference temperature [K]");
    cell.copy(Parameter.REFERENCE_TEMPERATURE, reference, ROOM_TEMPERATURE);
    if (reference.isEmpty()) {
      notes.add("it gives no reference temperature, so " + ROOM_TEMPERATURE + " K is assumed");
    }
    Section environment = state.optionalSection("Thermal environment");
    String startName = "Initial temperature [K]";
    String ambientName = "Ambient temperature [K]";
    Optional<JsonValue> start = either(whole.optional(startName), initial.optional(startName));
    Optional<JsonValue> ambient =
        either(whole.optional(ambientName), environment.optional(ambientName));
    cell.copy(
        Parameter.FIXED_TEMPERATURE,
        start.or(() -> ambient),
        cell.get(Parameter.REFERENCE_TEMPERATURE));
    if (ambient.isPresent() && ambient.get().number() != cell.get(Parameter.FIXED_TEMPERATURE)) {
      unused.add(ambientName);
    }
    unused.addAll(environment.present("Heat transfer coefficient [W.m-2.K-1]"));
    environment.finish();
  }

  private void readElectrolyte() {
    Section electrolyte = parameterisation.section("Electrolyte");
    Optional<JsonValue> given =
        either(electrolyte.optional("Initial concentration [mol.m-3]"), initialSalt());
    cell.copy(Parameter.ELECTROLYTE_INITIAL_CONCENTRATION, given, USUAL_SALT_CONCENTRATION);
    if (given.isEmpty()) {
      notes.add("it gives no initial electrolyte concentration, so 1000 mol/m3 is assumed");
    }
    cell.copy(
        Parameter.ELECTROLYTE_TRANSFERENCE_NUMBER,
        electrolyte.required("Cation transference number"));
    readTransport(
        CurveParameter.ELECTROLYTE_DIFFUSIVITY, electrolyte.required("Diffusivity [m2.s-1]"));
    readTransport(
        CurveParameter.ELECTROLYTE_CONDUCTIVITY, electrolyte.required("Conductivity [S.m-1]"));
    cell.copy(
        Parameter.ELECTROLYTE_DIFFUSIVITY_ACTIVATION_ENERGY,
        electrolyte.optional("Diffusivity activation energy [J.mol-1]"),
        0);
    cell.copy(
        Parameter.ELECTROLYTE_CONDUCTIVITY_ACTIVATION_ENERGY,
        electrolyte.optional("Conductivity activation energy [J.mol-1]"),
        0);
    electrolyte.finish();

    Section separator = parameterisation.section("Separator");
    cell.copy(Parameter.SEPARATOR_THICKNESS, separator.required("Thickness [m]"));
    cell.pores(separator, Parameter.SEPARATOR_POROSITY, Parameter.SEPARATOR_BRUGGEMAN);
    separator.finish();
  }

  /** Any cell gets from a tenth of its salt to twice as much, and one at a high rate further. */
  private void readTransport(CurveParameter parameter, JsonValue source) {
    double salt = cell.get(Parameter.ELECTROLYTE_INITIAL_CONCENTRATION);
    Curve curve = cell.positiveCurve(parameter, source, salt / 10, 2 * salt);
    IntStream.rangeClosed(200, 400)
        .mapToDouble(percent -> salt * percent / 100)
        .filter(concentration -> !(curve.value(concentration) > 0))
        .findFirst()
        .ifPresent(
            concentration ->
                notes.add(
                    "%s falls to 0 near %s mol/m3, which a high current can reach; extend the curve"
                        .formatted(parameter.key(), Messages.number(concentration))));
  }

  /** With no salt gradient and no resistance, the model is the single particle model. */
  private void idealiseElectrolyte() {
    for (String name : parameterisation.present("Electrolyte", "Separator")) {
      throw parameterisation.required(name).error("has no place in a file whose Model is SPM");
    }
    cell.copy(Parameter.ELECTROLYTE_INITIAL_CONCENTRATION, initialSalt(), USUAL_SALT_CONCENTRATION);
    cell.fix(Parameter.ELECTROLYTE_TRANSFERENCE_NUMBER, 1);
    cell.fix(
        Parameter.ELECTROLYTE_CONDUCTIVITY_FACTOR, Parameter.ELECTROLYTE_CONDUCTIVITY_FACTOR.max());
    cell.fix(Parameter.SEPARATOR_BRUGGEMAN, 0);
    notes.add(
        "it is for the single particle model, so electrolyte and electrodes conduct without loss,"
            + " and the pores are all the volume that the particles leave");
  }

  private Optional<JsonValue> initialSalt() {
    return initial.optional("Initial electrolyte concentration [mol.m-3]");
  }

  private void readElectrodes(Electrode negative, Electrode positive) {
    List<String> userDefined =
        parameterisation.optional("User-defined").stream()
            .flatMap(section -> section.members().keySet().stream())
            .filter(name -> !name.equals("description"))
            .toList();
    userDefined.forEach(name -> unused.add(name + " (User-defined)"));
    negative.read(porous, userDefined);
    positive.read(porous, userDefined);
    cell.derive(
        Parameter.FULL_VOLTAGE,
        positive.potential(true) - negative.potential(true),
        positive.limit(true));
    cell.derive(
        Parameter.EMPTY_VOLTAGE,
        positive.potential(false) - negative.potential(false),
        negative.limit(false));
  }

  private void readState() {
    cell.copy(Parameter.INITIAL_SOC, initial.optional("Initial state-of-charge"), 1);
    unused.addAll(
        initial.present(
            "Initial hysteresis state: Negative electrode",
            "Initial hysteresis state: Positive electrode"));
    initial.finish();
    Section degradation = state.optionalSection("Degradation");
    for (String name :
        degradation.present("LLI", "LAM: Negative electrode", "LAM: Positive electrode")) {
      requireNoLoss(degradation.required(name));
    }
    degradation.finish();
    state.finish();
  }

  /** The schema gives these losses no unit, and files have them as fractions and as percentages. */
  private static void requireNoLoss(JsonValue field) {
    Collection<JsonValue> losses = field.isObject() ? field.members().values() : List.of(field);
    for (JsonValue loss : losses) {
      if (loss.number() != 0) {
        throw loss.error(
            "gives a degradation state, which is not supported. Remove it, and set a lower"
                + " initialConcentration (LLI) or activeFraction (LAM) of the electrodes instead");
      }
    }
  }

  /** A field from its place before version 1, or from its place since. */
  private static Optional<JsonValue> either(Optional<JsonValue> old, Optional<JsonValue> current) {
    if (old.isPresent() && current.isPresent() && old.get().number() != current.get().number()) {
      throw current.get().error("differs from the value under Parameterisation; keep one of them");
    }
    return current.or(() -> old);
  }
}
