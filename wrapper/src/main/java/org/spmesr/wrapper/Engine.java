package org.spmesr.wrapper;

import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.relay.Errand;

/**
 * The far side of a {@link org.spmesr.model.relay.Twin}, in the tool's own native library. That
 * library's C layer calls the public methods. It is no part of an FMU.
 */
public final class Engine {
  private final Cell cell;
  private final Errand errand;

  private Engine(Cell cell) {
    this.cell = cell;
    errand = new Errand(cell);
  }

  /**
   * One for cells with these {@link CellParameters#toBytes()}.
   *
   * @throws IllegalArgumentException also if the code was compiled with other arithmetic than
   *     Java's
   */
  public static Engine open(byte[] parameters) {
    String fault = faultOfArithmetic();
    if (fault != null) {
      throw new IllegalArgumentException("this build " + fault);
    }
    return new Engine(new Cell(CellParameters.fromBytes(parameters)));
  }

  /** An array for the C layer to fill, and to pass to {@link #open}. */
  public static byte[] newBytes(int length) {
    return new byte[length];
  }

  /** As {@link Slave#faultOfArithmetic}. */
  @AllocationFree
  public static String faultOfArithmetic() {
    return SelfCheck.fault();
  }

  /** As {@link Slave#explain}. */
  public static String explain(Throwable thrown) {
    return String.valueOf(thrown.getMessage());
  }

  /** Where the C layer puts the values of an errand, and finds them after the answer. */
  @AllocationFree
  public double[] values() {
    return errand.values;
  }

  /** Takes the step that those values ask for. */
  @AllocationFree
  public void answer() {
    errand.answer(cell);
  }
}
