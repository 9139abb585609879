package org.spmesr.cli.packaging;

import static org.spmesr.cli.Messages.number;

import java.util.ArrayList;
import java.util.List;
import org.spmesr.cli.cell.CellText;
import org.spmesr.description.documents.Numerals;
import org.spmesr.model.Cell;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CurveParameter;
import org.spmesr.model.Output;
import org.spmesr.model.Parameter;

/** A packaged cell in words, as it is at the start of a run. */
final class CellFacts {
  private static final int LONGEST_EXPRESSION = 70;

  private final CellParameters parameters;
  private final Cell cell;

  CellFacts(CellParameters parameters) {
    this.parameters = parameters;
    cell = new Cell(parameters);
  }

  String headline() {
    return CellText.model(parameters)
        + ", "
        + number(cell.get(Output.CAPACITY))
        + " A.h a cell, "
        + percent(Output.SOH)
        + " health, starting at "
        + percent(Output.SOC)
        + " charge";
  }

  /** Pairs of a label and a text. */
  List<List<String>> summary() {
    return List.of(
        List.of("Model", CellText.model(parameters)),
        List.of(
            "Pack",
            value(Parameter.CELLS_IN_SERIES)
                + " in series x "
                + value(Parameter.CELLS_IN_PARALLEL)
                + " in parallel"),
        List.of(
            "Capacity",
            number(cell.get(Output.CAPACITY))
                + " A.h theoretical, "
                + value(Parameter.NOMINAL_CAPACITY)
                + " A.h nominal"),
        List.of(
            "Health",
            percent(Output.SOH)
                + ", with "
                + percent(Output.LITHIUM_LOST)
                + " of the lithium lost"),
        List.of(
            "Start",
            percent(Output.SOC)
                + " charge, "
                + number(cell.get(Output.OPEN_CIRCUIT_VOLTAGE))
                + " V at rest"),
        List.of(
            "Limits", value(Parameter.MIN_VOLTAGE) + " to " + value(Parameter.MAX_VOLTAGE) + " V"),
        List.of("SEI", film(Parameter.SEI_ENABLED, Output.SEI_THICKNESS)),
        List.of("Plating", film(Parameter.PLATING_ENABLED, Output.PLATING_THICKNESS)));
  }

  /** Pairs of a name and a value, for each parameter and curve that is not the paper's. */
  List<List<String>> changes() {
    List<List<String>> rows = new ArrayList<>();
    for (Parameter parameter : CellText.changedScalars(parameters)) {
      String value = Numerals.of(parameter.type(), parameters.get(parameter));
      rows.add(List.of(parameter.key(), CellText.withUnit(value, parameter.unit())));
    }
    for (CurveParameter curve : CellText.changedCurves(parameters)) {
      String text = parameters.get(curve).toString();
      boolean cut = text.length() > LONGEST_EXPRESSION;
      rows.add(List.of(curve.key(), cut ? text.substring(0, LONGEST_EXPRESSION) + "..." : text));
    }
    return rows;
  }

  private String film(Parameter enabled, Output thickness) {
    return (parameters.get(enabled) == 0 ? "off, " : "on, ")
        + number(cell.get(thickness) * 1e9)
        + " nm";
  }

  private String value(Parameter parameter) {
    return number(parameters.get(parameter));
  }

  /** Rounded first, so that a zero with rounding error reads as 0. */
  private String percent(Output output) {
    return number(Math.round(cell.get(output) * 1e4) / 100.0) + " %";
  }
}
