package org.spmesr.model.relay;

/**
 * A cell that takes long steps for others with the same parameters, because it is quicker: this
 * model, compiled to a native library. It keeps nothing between two steps, and gives the same bits.
 */
public interface Twin {
  /** Replaces the values of an {@link Errand} by those after its {@link Errand#answer}. */
  void answer(double[] errand);
}
