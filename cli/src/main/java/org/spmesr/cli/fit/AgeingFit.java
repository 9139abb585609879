package org.spmesr.cli.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.spmesr.cli.BadInputException;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Outcome;

/**
 * Sets up the fit of ageing rates. Multiplying all rates by one factor only changes the pace of
 * ageing, so a single run tells the factor from which to start, however far off the rates are.
 */
final class AgeingFit {
  private static final List<Parameter> RATES =
      List.of(
          Parameter.SEI_RATE_CONSTANT, Parameter.SEI_DIFFUSIVITY, Parameter.PLATING_RATE_CONSTANT);

  private static final double LEAST_LOSS = 1e-4;
  private static final double MOST_LOSS = 0.9;

  /** Rates that end the cell within one cycle are slowed by this factor, at most three times. */
  private static final double SLOWDOWN = 1e-2;

  private AgeingFit() {}

  static Problem problem(
      List<AgeingRun> runs, CellParameters given, List<String> requests, Consumer<String> notes) {
    CellParameters cell = withReactions(given, requests, notes);
    List<Parameter> running =
        RATES.stream().filter(rate -> cell.get(switchOf(rate)) != 0 && cell.get(rate) > 0).toList();
    Choice choice = new Choice(requests, running);
    if (choice.parameters().isEmpty()) {
      throw new BadInputException("every ageing rate is 0; give one a start with --set");
    }
    List<Parameter> varied = running.stream().filter(choice.parameters()::contains).toList();
    double pace = pace(runs.get(0), cell, varied);
    Fade first = runs.get(0).fade();
    if (requests.isEmpty()
        && runs.size() == 1
        && first.ages().length <= (first.isTarget() ? 1 : 2)) {
      // One number can't tell the reactions apart, so their mix is kept.
      Unknown factor =
          new Unknown(
              "factor on all rates",
              "",
              pace / 100,
              pace * 100,
              pace,
              (changed, value) -> scaled(changed, varied, value));
      return new Problem(Quantity.CAPACITY, runs, cell, List.of(factor));
    }
    CellParameters start = scaled(cell, varied, pace);
    return new Problem(Quantity.CAPACITY, runs, start, choice.unknowns(start));
  }

  /** Turns on each reaction that is to be varied, and the SEI if no reaction would run. */
  private static CellParameters withReactions(
      CellParameters cell, List<String> requests, Consumer<String> notes) {
    List<Parameter> needed = new ArrayList<>();
    new Choice(requests, List.of())
        .parameters().stream()
            .filter(parameter -> parameter.key().matches("(sei|plating)\\..*"))
            .forEach(parameter -> needed.add(switchOf(parameter)));
    if (needed.isEmpty() && cell.get(Parameter.PLATING_ENABLED) == 0) {
      needed.add(Parameter.SEI_ENABLED);
    }
    CellParameters result = cell;
    for (Parameter reaction : needed) {
      if (result.get(reaction) == 0) {
        notes.accept(reaction.key() + " is turned on, for the fit and in its result");
        result = result.with(reaction, 1);
      }
    }
    return result;
  }

  private static Parameter switchOf(Parameter parameter) {
    return parameter.key().startsWith("sei.") ? Parameter.SEI_ENABLED : Parameter.PLATING_ENABLED;
  }

  /** The factor on the rates at which the cell has lost about as much as the data by its end. */
  private static double pace(AgeingRun run, CellParameters cell, List<Parameter> rates) {
    Fade fade = run.fade();
    double wanted = Math.max(LEAST_LOSS, Math.min(MOST_LOSS, fade.finalLoss()));
    double health = new Cell(cell).get(Output.SOH);
    double factor = 1;
    Outcome outcome = runUntil(run, cell, health * (1 - wanted));
    for (int attempt = 0; attempt < 3 && outcome.end().cycles() == 0; attempt++) {
      factor *= SLOWDOWN;
      outcome = runUntil(run, scaled(cell, rates, factor), health * (1 - wanted));
    }
    if (outcome.end().cycles() == 0) {
      throw new BadInputException(outcome.message());
    }
    double lost = 1 - Cell.resume(outcome.end().state()).get(Output.SOH) / health;
    return factor * fade.age().of(outcome.end()) / fade.lastAge() * wanted / Math.max(lost, 1e-9);
  }

  private static Outcome runUntil(AgeingRun run, CellParameters cell, double soh) {
    Cycler cycler = new Cycler(run.protocol(), Checkpoint.start(cell)).testEvery(0).untilSoh(soh);
    return cycler.run(
        AgeingRun.MOST_CYCLES,
        cycle -> {
          if (run.fade().age().of(cycler.checkpoint()) >= run.fade().lastAge()) {
            cycler.stop();
          }
        });
  }

  private static CellParameters scaled(CellParameters cell, List<Parameter> rates, double factor) {
    CellParameters result = cell;
    for (Parameter rate : rates) {
      result =
          result.with(rate, Math.max(rate.min(), Math.min(rate.max(), factor * cell.get(rate))));
    }
    return result;
  }
}
