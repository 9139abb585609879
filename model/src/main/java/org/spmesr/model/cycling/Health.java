package org.spmesr.model.cycling;

import org.spmesr.model.Cell;
import org.spmesr.model.Output;

/**
 * How far a cell has aged.
 *
 * @param capacity A.h, theoretical
 * @param soh that capacity over the fresh cell's
 * @param seiThickness m, mean over the negative electrode
 * @param platingThickness m, likewise
 * @param meanPorosity of the negative electrode
 * @param seiLoss A.h of lithium lost to SEI
 * @param platingLoss A.h of lithium plated
 */
public record Health(
    double capacity,
    double soh,
    double seiThickness,
    double platingThickness,
    double meanPorosity,
    double seiLoss,
    double platingLoss) {

  /** A cell's health now. */
  public static Health of(Cell cell) {
    return new Health(
        cell.get(Output.CAPACITY),
        cell.get(Output.SOH),
        cell.get(Output.SEI_THICKNESS),
        cell.get(Output.PLATING_THICKNESS),
        cell.get(Output.MEAN_POROSITY),
        cell.get(Output.SEI_CHARGE_LOSS),
        cell.get(Output.PLATING_CHARGE_LOSS));
  }
}
