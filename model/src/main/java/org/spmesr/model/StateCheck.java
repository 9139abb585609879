package org.spmesr.model;

import org.spmesr.model.CellState.Field;

/** Refuses a state from outside whose fields no cell can have. */
final class StateCheck {
  private static final double HUGE = 1e300;

  private StateCheck() {}

  static void check(CellState state) {
    double largest = Parameter.MESH_PARTICLE.max();
    double[] mesh = within(state, Field.MESH, 4, 2, largest);
    for (double intervals : mesh) {
      if (intervals != 2 * (int) (intervals / 2)) {
        throw refusal(Field.MESH, "has " + intervals + ", but intervals come in pairs");
      }
    }
    int negative = (int) mesh[0] + 1;
    int positive = (int) mesh[2] + 1;
    int radial = (int) mesh[3] + 1;
    CellParameters p = state.parameters();
    boolean distributed = p.get(Parameter.MODEL_TYPE) != 0;
    within(state, Field.DISCHARGED_CHARGE, 1, -HUGE, HUGE);
    within(state, Field.CHARGE_THROUGHPUT, 1, 0, HUGE);
    within(state, Field.CURRENT, 1, -HUGE, HUGE);
    within(
        state,
        Field.TEMPERATURE,
        1,
        Parameter.FIXED_TEMPERATURE.min(),
        Parameter.FIXED_TEMPERATURE.max());
    double fresh =
        within(state, Field.SEI_FRESH_THICKNESS, 1, 0, Parameter.SEI_FRESH_THICKNESS.max())[0];
    double room =
        p.get(Parameter.NEGATIVE_POROSITY)
            * p.get(Parameter.NEGATIVE_PARTICLE_RADIUS)
            / (3 * p.get(Parameter.NEGATIVE_ACTIVE_FRACTION));
    double[] sei = within(state, Field.SEI_THICKNESS, negative, fresh, fresh + room);
    double[] plating = within(state, Field.PLATING_THICKNESS, negative, 0, room);
    for (int k = 0; k < negative; k++) {
      if (sei[k] - fresh + plating[k] > room) {
        throw refusal(
            Field.PLATING_THICKNESS, "and the SEI overfill the pores at point " + (k + 1));
      }
    }
    // Next to a steep front, the points of an element may overshoot what is physical.
    double salt = p.get(Parameter.ELECTROLYTE_INITIAL_CONCENTRATION);
    within(
        state,
        Field.ELECTROLYTE_CONCENTRATION,
        negative + (int) mesh[1] + positive - 1,
        -salt,
        1e6 * salt);
    within(state, Field.NEGATIVE_STOICHIOMETRY, radial * (distributed ? negative : 1), -0.5, 1.5);
    within(state, Field.POSITIVE_STOICHIOMETRY, radial * (distributed ? positive : 1), -0.5, 1.5);
  }

  private static double[] within(
      CellState state, Field field, int length, double low, double high) {
    double[] values = state.get(field);
    if (values.length != length) {
      throw refusal(field, "has " + values.length + " values, but must have " + length);
    }
    for (double value : values) {
      if (!(value >= low && value <= high)) {
        throw refusal(field, "has " + value + ", but must be from " + low + " to " + high);
      }
    }
    return values;
  }

  private static IllegalArgumentException refusal(Field field, String complaint) {
    return new IllegalArgumentException(field.key() + " " + complaint);
  }
}
