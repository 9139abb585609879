package org.spmesr.fmu.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spmesr.fmu.archive.FmuArchive;
import org.spmesr.fmu.archive.ScalarVariable;
import org.spmesr.fmu.master.Fmu;
import org.spmesr.fmu.master.Instance;
import org.spmesr.fmu.master.Status;
import org.spmesr.model.Control;
import org.spmesr.model.Limit;
import org.spmesr.testing.TestFiles;

/**
 * One instance of the packaged FMU with its clock and log. The first step initialises it, and after
 * each step it checks what must hold of any cell at any time.
 */
final class Bench implements AutoCloseable {
  static final int REPORT = 0;
  static final int HOLD = 1;
  static final int STOP = 2;
  static final double HOUR = 3600;
  static final double DAY = 24 * HOUR;

  static final List<String> VOLTAGE_TERMS =
      List.of("equilibrium", "reaction", "concentration", "electrolyteOhmic", "solidOhmic", "film");

  static final Path FILE = TestFiles.root().resolve("fmu/target/SpmeSr.fmu");

  /** Loaded once for all tests. */
  static final Fmu FMU = loadPackaged();

  /** The outputs and profiles. */
  static final List<ScalarVariable> CALCULATED =
      FMU.description().variables().stream().filter(v -> v.start().isEmpty()).toList();

  private static final List<String> DEMANDS = List.of("current", "power", "voltageSetpoint");

  private final List<String> log = new ArrayList<>();
  private final Instance instance;
  private final Instance.Reader reader;
  private boolean started;
  private double time;
  private double lithium;

  Bench(Model model) {
    this(FMU);
    set("modelType", model.ordinal());
  }

  Bench(Fmu fmu) {
    instance = fmu.instantiate("bench", (status, category, message) -> log.add(message));
    reader = instance.reader(CALCULATED);
  }

  private static Fmu loadPackaged() {
    try {
      return Fmu.load(FmuArchive.read(FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Bench set(String name, double value) {
    instance.set(name, value);
    return this;
  }

  Bench atSoc(double soc) {
    return set("initialSoc", soc);
  }

  Bench withoutAgeing() {
    return set("sei.enabled", 0).set("plating.enabled", 0);
  }

  Bench demand(Control control, double demand) {
    return set("control", control.ordinal()).set(DEMANDS.get(control.ordinal()), demand);
  }

  Bench current(double amperes) {
    return demand(Control.CURRENT, amperes);
  }

  Bench start() {
    if (!started) {
      started = true;
      instance.initialize(0);
      lithium = get("lithium.total");
      checkInvariants();
    }
    return this;
  }

  /** One step, which may stop at a limit. */
  Status tryStep(double length) {
    Status status = start().instance.step(time, length);
    time = status == Status.DISCARD ? instance.lastSuccessfulTime() : time + length;
    checkInvariants();
    return status;
  }

  /** One step, which must be completed. */
  Bench step(double length) {
    return run(length, length);
  }

  /** Equal steps, which must all be completed. Only the last is followed by the checks. */
  Bench run(double duration, double step) {
    start();
    for (long i = 0; i < Math.round(duration / step); i++) {
      assertEquals(Status.OK, instance.step(time + i * step, step), log::toString);
    }
    time += duration;
    checkInvariants();
    return this;
  }

  double get(String name) {
    return instance.get(name);
  }

  Limit limit() {
    return Limit.values()[(int) get("limit")];
  }

  double[] profile(String name) {
    return CALCULATED.stream()
        .filter(variable -> variable.name().startsWith("profile." + name + "["))
        .mapToDouble(instance::get)
        .toArray();
  }

  /** The values of {@link #CALCULATED}. */
  double[] all() {
    double[] values = new double[CALCULATED.size()];
    reader.read(values);
    return values;
  }

  double time() {
    return time;
  }

  /** How many messages have named that limit. */
  long timesLogged(Limit limit) {
    return log.stream().filter(message -> message.contains(limit.description())).count();
  }

  Instance instance() {
    return instance;
  }

  /** Saves the state, and returns the way back to it. */
  Runnable bookmark() {
    byte[] state = start().instance.saveState();
    double then = time;
    return () -> {
      instance.restoreState(state);
      time = then;
    };
  }

  private void checkInvariants() {
    double[] values = all();
    for (int i = 0; i < values.length; i++) {
      ScalarVariable variable = CALCULATED.get(i);
      boolean profile = variable.causality().equals("local");
      boolean fraction = profile && variable.unit().equals("1");
      double min = variable.min().orElse(profile ? 0 : -Double.MAX_VALUE);
      double max = variable.max().orElse(fraction ? 1 : Double.MAX_VALUE);
      if (!(values[i] >= min && values[i] <= max)) {
        fail(variable.name() + " is " + values[i] + " at " + time + " s");
      }
    }
    String when = " at " + time + " s";
    double voltage = get("voltage");
    double power = voltage * get("actualCurrent");
    double terms = VOLTAGE_TERMS.stream().mapToDouble(term -> get("voltageTerms." + term)).sum();
    assertEquals(voltage, terms, 1e-9 * (1 + Math.abs(voltage)), "sum of the terms" + when);
    assertEquals(power, get("actualPower"), 1e-12 * Math.abs(power), "power" + when);
    assertEquals(lithium, get("lithium.total"), 1e-10 * lithium, "lithium" + when);
    assertTrue(get("resistance") > 0, "resistance" + when);
    assertTrue(get("negative.minPorosity") > 0.00499, "closed pores filled further" + when);
    assertTrue(
        get("chargeThroughput") * (1 + 1e-12) >= Math.abs(get("dischargedCharge")),
        "throughput" + when);
  }

  @Override
  public void close() {
    instance.close();
  }
}
