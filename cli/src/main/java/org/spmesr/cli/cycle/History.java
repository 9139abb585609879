package org.spmesr.cli.cycle;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.spmesr.model.cycling.Checkpoint;
import org.spmesr.model.cycling.Cycler;
import org.spmesr.model.cycling.Protocol;

/**
 * The cell after any cycle of a run, in bounded memory. Evenly spaced checkpoints are kept, ever
 * further apart, and a cycle between two is reached by running on from the earlier one, which
 * repeats the run exactly.
 */
final class History {
  private static final int MOST_KEPT = 256;

  private final Protocol protocol;
  private final int first;
  private final NavigableMap<Integer, Checkpoint> kept = new TreeMap<>();
  private int spacing = 1;

  History(Protocol protocol, Checkpoint start) {
    this.protocol = protocol;
    this.first = start.cycles();
    kept.put(first, start);
  }

  void add(Checkpoint checkpoint) {
    if (isKept(checkpoint.cycles())) {
      kept.put(checkpoint.cycles(), checkpoint);
    }
    if (kept.size() > MOST_KEPT) {
      spacing *= 2;
      kept.keySet().removeIf(cycles -> !isKept(cycles));
    }
  }

  private boolean isKept(int cycles) {
    return (cycles - first) % spacing == 0;
  }

  Checkpoint after(int cycles) {
    Checkpoint from = kept.floorEntry(cycles).getValue();
    return new Cycler(protocol, from).testEvery(0).run(cycles - from.cycles(), cycle -> {}).end();
  }
}
