package org.spmesr.model;

/** The distributions that {@link Cell#get(Profile, double)} gives at a position from 0 to 1. */
public enum Profile {
  /** From the negative collector to the separator. */
  POROSITY,
  /** m, from the negative collector to the separator. */
  SEI_THICKNESS,
  /** m, from the negative collector to the separator. */
  PLATING_THICKNESS,
  /** mol/m3, from the negative collector to the positive one. */
  ELECTROLYTE_CONCENTRATION,
  /** From the centre of the mean negative particle to its surface. */
  NEGATIVE_STOICHIOMETRY,
  /** From the centre of the mean positive particle to its surface. */
  POSITIVE_STOICHIOMETRY
}
