package org.spmesr.model;

import org.spmesr.model.codec.ByteReader;
import org.spmesr.model.codec.ByteWriter;
import org.spmesr.model.network.Branch;
import org.spmesr.model.network.Group;
import org.spmesr.model.network.Network;
import org.spmesr.model.numerics.Elementary;
import org.spmesr.model.numerics.NotInlined;
import org.spmesr.model.state.Memory;

/**
 * Separate cells through time: groups in series, each of cells in parallel. Groups and the cells of
 * one are counted from 1, and discharge is positive.
 *
 * <p>Demands are those at the pack's terminals. Voltage limits act on the first group to reach one.
 * Steps, settings and getters allocate nothing, and give the same bits everywhere, as for a {@link
 * Cell}.
 */
public final class Pack {
  /** The largest balancing current in either direction, in A. */
  public static final double MAX_BALANCING_CURRENT = 1e6;

  private static final int FORMAT_VERSION = 1;

  private final PackParameters initial;
  private final boolean thermal;

  /** Each parameter's present value, by ordinal. */
  private final double[] scalars;

  /** Group by group, as are the traits. */
  private final Cell[] cells;

  private final Branch[] branches;
  private final double[] sizes;
  private final double[] offsets;
  private final double[] resistances;
  private final double[] leaks;
  private final Group[] groups;
  private final Network network;
  private final PackReadings readings;

  /** K: what the cells were last given. */
  private double lastTemperature = Double.NaN;

  /**
   * A pack at its start, with no current at its terminals.
   *
   * @throws ParameterException if the parameters do not fit together
   */
  public Pack(PackParameters parameters) {
    this(parameters, new PackCells(parameters).start());
    apply(Control.CURRENT, 0, parameters.cell().get(Parameter.FIXED_TEMPERATURE));
  }

  private Pack(PackParameters parameters, Cell[] cells) {
    initial = parameters;
    this.cells = cells;
    thermal = parameters.cell().get(Parameter.THERMAL_ENABLED) != 0;
    scalars = parameters.cell().scalars();
    sizes = parameters.get(CellTrait.CAPACITY_FACTOR);
    offsets = parameters.get(CellTrait.AMBIENT_OFFSET);
    resistances = parameters.get(CellTrait.EXTRA_RESISTANCE);
    leaks = parameters.get(CellTrait.LEAK_CONDUCTANCE);
    branches = new Branch[cells.length];
    groups = new Group[parameters.series()];
    int k = 0;
    for (int i = 0; i < groups.length; i++) {
      Branch[] members = new Branch[parameters.parallel()];
      for (int j = 0; j < members.length; j++, k++) {
        members[j] = new Branch(cells[k].model(), cells[k].stepper());
        members[j].setFaults(resistances[k], leaks[k]);
        branches[k] = members[j];
      }
      groups[i] = new Group(members);
    }
    network = new Network(parameters.cell(), groups);
    readings = new PackReadings(cells, branches, groups, network);
  }

  /** The parameters, with tunable ones as they now are. */
  public PackParameters parameters() {
    return initial
        .with(initial.cell().withScalars(scalars))
        .with(CellTrait.EXTRA_RESISTANCE, resistances)
        .with(CellTrait.LEAK_CONDUCTANCE, leaks);
  }

  /** As {@link Cell#tune}, for all cells. */
  public void tune(Parameter parameter, double value) {
    // The first cell refuses what can't be tuned, but sees the value only for its own size.
    parameter.check(value);
    for (int k = 0; k < cells.length; k++) {
      cells[k].tune(parameter, PackCells.tuned(parameter, value, sizes[k]));
    }
    scalars[parameter.ordinal()] = value;
    network.tune(parameter, value);
  }

  /**
   * Gives one cell a fault from the next step on, or takes it away.
   *
   * @throws ParameterException if the trait is not tunable or the value is out of range
   */
  public void tune(CellTrait trait, int group, int cell, double value) {
    int k = initial.index(group, cell);
    if (!trait.isTunable()) {
      throw new ParameterException(
          trait.key(group, cell), "can't change once the pack has started");
    }
    trait.check(group, cell, value);
    (trait == CellTrait.EXTRA_RESISTANCE ? resistances : leaks)[k] = value;
    branches[k].setFaults(resistances[k], leaks[k]);
  }

  /** Draws that many A from a group beside the pack's current, from the next step on. */
  public void setBalancingCurrent(int group, double amperes) {
    if (!(Math.abs(amperes) <= MAX_BALANCING_CURRENT)) {
      throw new IllegalArgumentException(
          "the balancing current is "
              + amperes
              + ", but must be within "
              + MAX_BALANCING_CURRENT
              + " A of 0");
    }
    initial.index(group, 1);
    groups[group - 1].setBalancingCurrent(amperes);
  }

  /** As {@link Cell#apply}. */
  public void apply(Control control, double demand, double temperature) {
    Cell.checkConditions(demand, temperature);
    setTemperature(temperature);
    network.apply(control, demand);
  }

  /**
   * Holds a demand at the terminals for a time, as {@link Cell#advance(Control, double, double,
   * double)} does.
   *
   * @param temperature K. Each cell adds its offset, within the range that a temperature may have.
   */
  @NotInlined
  public StepEnd advance(Control control, double demand, double temperature, double duration) {
    Cell.checkConditions(demand, temperature);
    Cell.checkDuration(duration);
    if (duration < Cell.NEGLIGIBLE_DURATION) {
      network.elapsed = duration;
      return StepEnd.COMPLETED;
    }
    setTemperature(temperature);
    return network.advance(control, demand, duration);
  }

  private void setTemperature(double kelvin) {
    if (thermal || kelvin != lastTemperature) {
      lastTemperature = kelvin;
      double least = Parameter.FIXED_TEMPERATURE.min();
      double greatest = Parameter.FIXED_TEMPERATURE.max();
      for (int k = 0; k < cells.length; k++) {
        cells[k].model().setTemperature(Elementary.clamp(kelvin + offsets[k], least, greatest));
      }
    }
  }

  /** How many internal steps, accepted or not, the last step attempted. */
  int attempts() {
    return network.attempts;
  }

  /** How long the last step ran, in s. */
  public double elapsed() {
    return network.elapsed;
  }

  /** As {@link Cell#limit()}, in any group. */
  public Limit limit() {
    return Cell.highest(network.limits.inForce);
  }

  /** As {@link Cell#limitsInForce()}, in any group. */
  public int limitsInForce() {
    return network.limits.inForce;
  }

  /** As {@link Cell#limitsMet()}, in any group. */
  public int limitsMet() {
    return network.limits.met;
  }

  /** The first group to reach a limit in the last step; 0 if it was no one group's, or not met. */
  public int groupAt(Limit limit) {
    return network.limits.groupAt(limit) + 1;
  }

  /**
   * An output of the pack. Voltages, currents, powers, charges and the resistance are those at its
   * terminals, the heat is that of all cells, and the capacity is the smallest group's. Any other
   * is the mean over the cells, or the least for a minimum.
   */
  public double get(Output output) {
    return readings.ofPack(output);
  }

  /** An output of one cell. Its voltage is its group's, and its current that at its terminals. */
  public double get(Output output, int group, int cell) {
    return readings.ofCell(output, initial.index(group, cell));
  }

  /** The mean over the cells of a profile's value at a position from 0 to 1. */
  public double get(Profile profile, double position) {
    return readings.mean(profile, position);
  }

  /** The least of an output over the cells. */
  public double min(Output output) {
    return readings.extreme(output, -1);
  }

  /** The greatest of an output over the cells. */
  public double max(Output output) {
    return readings.extreme(output, 1);
  }

  /**
   * A snapshot, in a portable, versioned form that every later release reads. It leaves out the
   * cell's curves.
   */
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    out.writeInt(FORMAT_VERSION);
    parameters().write(out);
    PackCells.write(cells, out);
    out.writeDouble(network.charge.value());
    out.writeDouble(network.throughput.value());
    out.writeDouble(network.current());
    for (Group group : groups) {
      out.writeDouble(group.balancingCurrent());
    }
    Memory count = Memory.forSaving(new double[0]);
    network.transfer(count);
    Memory memory = Memory.forSaving(new double[count.length() + 1]);
    network.transfer(memory);
    out.writeDoubles(memory.seal(cells.length));
    return out.toBytes();
  }

  /**
   * A pack that goes on exactly as the one that gave {@link #toBytes()} would have. If that was in
   * a release with other numerics, it goes on from the physical state.
   *
   * @param curves any parameters with the curves of the pack's cell
   * @throws IllegalArgumentException if the bytes are not a possible state
   */
  public static Pack fromBytes(byte[] bytes, CellParameters curves) {
    ByteReader in = new ByteReader(bytes);
    in.readVersion("the pack's state", FORMAT_VERSION);
    PackParameters parameters = PackParameters.read(in, curves);
    Pack pack = new Pack(parameters, new PackCells(parameters).read(in));
    double charge = in.readDouble();
    double throughput = in.readDouble();
    double current = in.readDouble();
    if (!(Math.abs(charge) + Math.abs(current) + throughput < 1e300 && throughput >= 0)) {
      throw new IllegalArgumentException("the pack's state has an impossible charge or current");
    }
    for (int group = 1; group <= pack.groups.length; group++) {
      pack.setBalancingCurrent(group, in.readDouble());
    }
    Memory memory = Memory.forLoading(in.readDoubles(), pack.cells.length);
    in.requireEnd();
    if (memory != null) {
      pack.network.transfer(memory);
    } else {
      pack.network.charge.set(charge);
      pack.network.throughput.set(throughput);
      pack.network.apply(Control.CURRENT, current);
    }
    return pack;
  }
}
