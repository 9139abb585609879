package org.spmesr.model.cycling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.Output;

/** Everything that a run gave. */
record Life(List<Cycle> cycles, List<String> warnings, Outcome outcome) {
  static Life of(Cycler cycler, int count) {
    List<Cycle> cycles = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    return new Life(cycles, warnings, cycler.onWarning(warnings::add).run(count, cycles::add));
  }

  /** Without capacity tests. */
  static Life of(CellParameters cell, int count, String... steps) {
    return of(new Cycler(Protocol.of(steps), Checkpoint.start(cell)).testEvery(0), count);
  }

  Cycle cycle(int number) {
    return cycles.get(number - 1);
  }

  double last(Output output) {
    return Cell.resume(outcome.end().state()).get(output);
  }

  double time() {
    return outcome.end().time();
  }

  Life ended(Outcome.Reason reason, String... parts) {
    assertEquals(reason, outcome.reason(), outcome.message());
    for (String part : parts) {
      assertTrue(outcome.message().contains(part), outcome.message());
    }
    return this;
  }

  Life completed() {
    return ended(Outcome.Reason.COMPLETED);
  }
}
