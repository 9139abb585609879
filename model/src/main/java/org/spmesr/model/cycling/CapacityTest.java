package org.spmesr.model.cycling;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;
import org.spmesr.model.cycling.Step.LimitAction;

/**
 * The reference performance test: a copy of the cell is discharged at C/3 from full to its empty
 * voltage. Like the theoretical capacity, it does not move with the voltage limits.
 */
final class CapacityTest {
  /** From this SOC up the copy is tested as it stands, as in the paper; below, it is charged. */
  private static final double FULL_SOC = 0.98;

  private final CellParameters parameters;
  private final List<Step> charge;
  private final Step discharge;

  CapacityTest(CellParameters cell) {
    parameters = cell.with(Parameter.LIMIT_ACTION, LimitAction.REPORT.ordinal());
    String full = cell.get(Parameter.FULL_VOLTAGE) + " V";
    charge = Protocol.of("Charge at C/3 until " + full, "Hold at " + full + " until C/20").steps();
    discharge =
        Protocol.of("Discharge at C/3 until " + cell.get(Parameter.EMPTY_VOLTAGE) + " V")
            .steps()
            .get(0);
  }

  /** A.h. */
  double capacity(CellState state, BooleanSupplier stopRequested) throws Halt {
    Cell copy = Cell.resume(state, parameters);
    StepRunner runner = new StepRunner(copy, stopRequested);
    if (copy.get(Output.SOC) < FULL_SOC) {
      for (Step step : charge) {
        runner.run(step);
      }
    }
    runner.run(discharge);
    return runner.discharged();
  }
}
