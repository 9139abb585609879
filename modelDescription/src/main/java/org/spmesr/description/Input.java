package org.spmesr.description;

import org.spmesr.model.CellParameters;
import org.spmesr.model.Control;
import org.spmesr.model.Parameter;

/** What a master gives the FMU at each step. */
public enum Input {
  CURRENT(Scaling.PARALLEL),
  POWER(Scaling.ALL_CELLS),
  VOLTAGE_SETPOINT(Scaling.SERIES),
  /** The ordinal of a {@link Control}. */
  CONTROL(Scaling.ONE_CELL),
  TEMPERATURE(Scaling.ONE_CELL);

  private final Scaling scaling;

  Input(Scaling scaling) {
    this.scaling = scaling;
  }

  /** The input that holds the demand in a control mode. */
  public static Input demandOf(Control control) {
    if (control == Control.CURRENT) {
      return CURRENT;
    }
    return control == Control.POWER ? POWER : VOLTAGE_SETPOINT;
  }

  /** One cell's share of a value that was set at the terminals of the pack. */
  public double forOneCell(double value, int series, int parallel) {
    return value / scaling.factor(series, parallel);
  }

  /** The value until a master sets one, in an FMU that was packaged with these parameters. */
  public double start(CellParameters packaged) {
    return this == TEMPERATURE ? packaged.get(Parameter.FIXED_TEMPERATURE) : 0;
  }

  Scaling scaling() {
    return scaling;
  }
}
