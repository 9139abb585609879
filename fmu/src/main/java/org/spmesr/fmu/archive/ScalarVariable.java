package org.spmesr.fmu.archive;

import java.util.OptionalDouble;
import org.spmesr.model.Parameter.Type;

/**
 * A variable as a model description declares it. Values of every type are doubles, with 1 for true.
 *
 * @param causality FMI's word, such as {@code input}
 * @param variability FMI's word, such as {@code tunable}
 * @param unit empty if there is none
 */
public record ScalarVariable(
    String name,
    int reference,
    Type type,
    String causality,
    String variability,
    String unit,
    String description,
    OptionalDouble start,
    OptionalDouble min,
    OptionalDouble max) {}
