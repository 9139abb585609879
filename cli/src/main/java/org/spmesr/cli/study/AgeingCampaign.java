package org.spmesr.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spmesr.cli.json.JsonValue;
import org.spmesr.fmu.engine.NativeTwin;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Output;
import org.spmesr.model.cycling.Channel;
import org.spmesr.model.cycling.HaltException;
import org.spmesr.model.cycling.ReferenceTest;

/** A check-up of the fresh cell, and then sets of storage or cycling with a check-up after each. */
final class AgeingCampaign implements Experiment {
  /** The keys that say how to read {@code data}. */
  static final List<String> DATA_KEYS = List.of("only", "except", "points", "cells", "columns");

  private static final String LLI_BASE = "lli over Ah";
  static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "celsius", "ageing", "check-up", "sets", "each", "against", "data", LLI_BASE),
              DATA_KEYS.stream())
          .toList();

  private final ProgramReader.Program chamber;
  private final ProgramReader.Program ageing;
  private final ProgramReader.Program checkUp;
  private final CheckUps checkUps;
  private final Reading.Axis axis;
  private final double lliBase;
  private final boolean measuresResistance;

  AgeingCampaign(JsonValue condition, ProgramReader programs, CheckUps checkUps) {
    chamber = condition.find("celsius").map(ProgramReader::celsius).orElse(bench -> {});
    ageing = programs.read(condition.get("ageing"));
    checkUp = condition.find("check-up").map(programs::read).orElse(AgeingCampaign::referenceTest);
    axis = condition.find("against").map(Reading.Axis::named).orElse(Reading.Axis.DAYS);
    lliBase = condition.find(LLI_BASE).map(JsonValue::number).orElse(Double.NaN);
    if (lliBase <= 0) {
      throw condition.get(LLI_BASE).error("must be more than 0");
    }
    this.checkUps = checkUps;
    // Without a channel, this finds every mistake that does not depend on the cell.
    Bench dry = new Bench();
    for (int set = 0; set < checkUps.values().size(); set++) {
      runSet(dry, set);
      if (Double.isNaN(dry.capacity)) {
        throw condition
            .get("check-up")
            .error("needs a step like \"capacity: Discharge at C/3 until 2.5 V\"");
      }
    }
    measuresResistance = !Double.isNaN(dry.resistance);
    if (!measuresResistance && measured().contains(Observable.RESISTANCE)) {
      throw condition
          .get("check-up")
          .error("needs a step like \"resistance: Discharge at 1C for 1 second\"");
    }
  }

  private static void referenceTest(Bench bench) {
    ReferenceTest test =
        bench.channel == null ? new ReferenceTest(1, 1) : ReferenceTest.of(bench.channel.state());
    bench.capacity = test.capacity();
    bench.resistance = test.resistance();
  }

  /** Every check-up starts at the same temperature, whatever the ageing has set. */
  private void runSet(Bench bench, int set) {
    bench.values.put("set", (double) set);
    bench.values.putAll(checkUps.values().get(set));
    if (set > 0) {
      checkUps
          .values()
          .get(set - 1)
          .forEach((name, value) -> bench.values.put("last_" + name, value));
      bench.values.put("last_capacity", bench.capacity);
      bench.progress = 0;
      inOwnChamber(bench, chamber, ageing);
      bench.progress = 1;
    }
    inOwnChamber(bench, checkUp);
  }

  private static void inOwnChamber(Bench bench, ProgramReader.Program... parts) {
    double kelvin = bench.channel == null ? Double.NaN : bench.channel.temperature();
    List.of(parts).forEach(part -> part.run(bench));
    if (bench.channel != null) {
      bench.channel.setTemperature(kelvin);
    }
  }

  @Override
  public Set<Observable> measured() {
    return checkUps.measured().keySet();
  }

  @Override
  public Findings run(CellParameters cell, RunOptions options) {
    // Making a twin takes as long as the few cycles that a run with jumps solves.
    boolean inFull = options.replay() == null && options.jumpTolerance() == 0;
    try (NativeTwin twin = inFull ? NativeTwin.of(cell) : null) {
      return run(new Channel(cell).on(twin).stopWhen(options.stop()), options);
    }
  }

  private Findings run(Channel channel, RunOptions options) {
    if (options.replay() != null) {
      channel.replay(options.replay());
    } else if (options.jumpTolerance() > 0) {
      channel.fast(options.jumpTolerance());
    }
    Bench bench = new Bench();
    bench.channel = channel;
    int count = checkUps.values().size();
    List<Reading> readings = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    channel.onWarning(
        warning -> {
          if (warnings.isEmpty()) {
            warnings.add(warning + bench.place());
          }
        });
    String obstacle = runSets(bench, readings);
    Map<String, double[]> columns = Reading.columns(readings);
    if (obstacle != null) {
      warnings.add("it ends before check-up " + readings.size() + ": " + obstacle);
      creditTheRest(bench, readings, count);
    }
    List<Observation> observations =
        CheckUps.OBSERVABLES.stream()
            .filter(options.wanted()::contains)
            .filter(observable -> observable != Observable.RESISTANCE || measuresResistance)
            .map(observable -> observe(observable, readings))
            .toList();
    return new Findings(observations, columns, channel.plan(), warnings);
  }

  /** Adds a reading for each check-up, and returns why there are no more; null after the last. */
  private String runSets(Bench bench, List<Reading> readings) {
    try {
      while (readings.size() < checkUps.values().size()) {
        runSet(bench, readings.size());
        if (!(bench.capacity > 0)) {
          return "that check-up can't discharge the cell";
        }
        readings.add(Reading.of(bench, bench.capacity));
      }
      return null;
    } catch (HaltException halt) {
      return halt.getMessage() + bench.place();
    }
  }

  /**
   * Gives the check-ups that a cell did not live to see its last state of health, times the share
   * of the way to each that it came. That leads a fit towards a longer life, without a jump where
   * the cell just reaches a check-up.
   */
  private static void creditTheRest(Bench bench, List<Reading> readings, int count) {
    double last =
        readings.isEmpty() ? 0 : readings.get(0).capacity() * bench.channel.get(Output.SOH);
    double way = readings.size() - 1 + bench.progress;
    while (readings.size() < count) {
      readings.add(Reading.of(bench, last * way / Math.max(readings.size(), 1)));
    }
  }

  private Observation observe(Observable observable, List<Reading> readings) {
    double[] measured = checkUps.measured().get(observable);
    if (measured == null) {
      measured = new double[readings.size()];
      Arrays.fill(measured, Double.NaN);
    }
    double[] weights = Arrays.stream(measured).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
    weights[0] = 0;
    return new Observation(
        observable,
        axis.label,
        Reading.each(readings, axis.value),
        measured,
        Reading.each(readings, now -> now.percent(observable, readings.get(0), lliBase)),
        weights);
  }
}
