package org.spmesr.model.relay;

import org.spmesr.model.Cell;
import org.spmesr.model.Control;
import org.spmesr.model.StepEnd;
import org.spmesr.model.Until;
import org.spmesr.model.state.Memory;

/**
 * One step of a cell as an array of numbers: the demand and the cell on the way out, and how it
 * ended and the cell on the way back. Only the constructor allocates.
 */
public final class Errand {
  private static final Control[] CONTROLS = Control.values();
  private static final Until[] CONDITIONS = Until.values();
  private static final StepEnd[] ENDS = StepEnd.values();

  public final double[] values;
  private final Memory memory;

  /** Null for a discharge through the demand as a resistance. */
  private Control control;

  private double demand;
  private double temperature;
  private double duration;
  private Until until = Until.NEVER;
  private double threshold;
  private StepEnd end = StepEnd.COMPLETED;

  /** For cells with the parameters of this one. */
  public Errand(Cell cell) {
    Memory count = Memory.forSaving(new double[0]);
    transfer(count, cell);
    values = new double[count.length()];
    memory = Memory.forSaving(values);
  }

  /** Sets the step, as for {@link Cell#advance}. */
  void set(
      Control newControl,
      double newDemand,
      double newTemperature,
      double newDuration,
      Until newUntil,
      double newThreshold) {
    control = newControl;
    demand = newDemand;
    temperature = newTemperature;
    duration = newDuration;
    until = newUntil;
    threshold = newThreshold;
  }

  /** Has a cell take the step, for that time. */
  StepEnd run(Cell cell, double time) {
    return control == null
        ? cell.dischargeThrough(demand, temperature, time, until, threshold)
        : cell.advance(control, demand, temperature, time, until, threshold);
  }

  /** The far side's part: a cell takes on the state in the values, and leaves its next there. */
  public void answer(Cell twin) {
    read(twin);
    end = run(twin, duration);
    write(twin);
  }

  void write(Cell cell) {
    memory.rewind(false);
    transfer(memory, cell);
  }

  StepEnd read(Cell cell) {
    memory.rewind(true);
    transfer(memory, cell);
    return end;
  }

  private void transfer(Memory carrier, Cell cell) {
    int code = carrier.carry(control == null ? -1 : control.ordinal());
    control = code < 0 ? null : CONTROLS[code];
    demand = carrier.carry(demand);
    temperature = carrier.carry(temperature);
    duration = carrier.carry(duration);
    until = CONDITIONS[carrier.carry(until.ordinal())];
    threshold = carrier.carry(threshold);
    end = ENDS[carrier.carry(end.ordinal())];
    cell.handOver(carrier);
  }
}
