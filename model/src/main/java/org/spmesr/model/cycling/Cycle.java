package org.spmesr.model.cycling;

/**
 * One completed cycle. Whether a step counts as a discharge or a charge goes by its net charge.
 *
 * @param start the cell as the cycle began: {@link org.spmesr.model.Cell#resume} gives any output
 * @param health the cell's age at that instant
 * @param testCapacity A.h in a C/3 test of a copy at that instant; NaN if there was no test
 * @param dischargeCapacity A.h, summed over the steps that discharge
 * @param constantCurrentTime s in the steps that charge at a current or a power
 * @param constantVoltageTime s in the steps that charge at a voltage
 * @param minElectrolyteConcentration mol/m3, the least anywhere at any time in the cycle
 */
public record Cycle(
    Checkpoint start,
    Health health,
    double testCapacity,
    double dischargeCapacity,
    double constantCurrentTime,
    double constantVoltageTime,
    double minElectrolyteConcentration) {

  /** From 1 for a new cell. */
  public int number() {
    return start.cycles() + 1;
  }
}
