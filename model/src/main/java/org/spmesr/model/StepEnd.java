package org.spmesr.model;

/** Why {@link Cell#advance} returned. {@link Cell#elapsed()} says when. */
public enum StepEnd {
  /** The whole duration has passed. */
  COMPLETED,
  /** The caller's {@link Until} condition was met. */
  CONDITION_MET,
  /** A limit was reached, and the limit action is to stop. {@link Cell#limit()} names it. */
  LIMIT_REACHED,
  /** The equations had no finite solution, even at zero current. The last good state is kept. */
  FAILED
}
