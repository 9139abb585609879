package org.spmesr.cli.cell;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.json.JsonValue;
import org.spmesr.model.CellParameters;
import org.spmesr.model.CellState;
import org.spmesr.model.CellState.Field;
import org.spmesr.model.cycling.Checkpoint;

/** A cell's parameters and full state in JSON, with the cycles and the time that led to it. */
public final class StateFile {
  private static final String CYCLES = "cycles";
  private static final String TIME = "time";
  private static final String PARAMETERS = "parameters";
  private static final String STATE = "state";

  private static final Set<Field> SCALARS =
      EnumSet.of(
          Field.DISCHARGED_CHARGE,
          Field.CHARGE_THROUGHPUT,
          Field.CURRENT,
          Field.TEMPERATURE,
          Field.SEI_FRESH_THICKNESS);

  private StateFile() {}

  /**
   * Reads what {@link #write} wrote, in this release or an earlier one.
   *
   * @throws BadInputException naming the line that is wrong
   */
  public static Checkpoint read(Path file) {
    JsonValue top = JsonValue.read(file);
    FileFormat.STATE.check(top);
    top.requireOnly(
        List.of(FileFormat.FORMAT_KEY, FileFormat.VERSION_KEY, CYCLES, TIME, PARAMETERS, STATE));
    double cycles = top.get(CYCLES).number();
    if (cycles < 0 || cycles != (int) cycles) {
      throw top.get(CYCLES).error("must be a whole number from 0 to " + Integer.MAX_VALUE);
    }
    double time = top.get(TIME).number();
    if (time < 0) {
      throw top.get(TIME).error("must not be negative");
    }
    CellParameters parameters = wholeCell(top.get(PARAMETERS));
    JsonValue state = top.get(STATE);
    state.requireOnly(Arrays.stream(Field.values()).map(Field::key).toList());
    try {
      return new Checkpoint(
          CellState.of(parameters, field -> readField(state, field)), (int) cycles, time);
    } catch (IllegalArgumentException e) {
      JsonValue culprit = state.find(e.getMessage().split(" ", 2)[0]).orElse(state);
      throw culprit.errorOnLine("no cell can be in this state: " + e.getMessage());
    }
  }

  /**
   * A default in place of a missing value would quietly give another cell. A parameter that a later
   * release adds needs a new version of the format, and is excused here for earlier ones.
   */
  private static CellParameters wholeCell(JsonValue parameters) {
    Settings settings = ParameterFile.readMembers(parameters.members());
    Settings.NAMES.forEach(parameters::get);
    return settings.applyTo(CellParameters.defaults());
  }

  /** Writes every number so that it reads back to the same bits. */
  public static void write(Writer out, Checkpoint checkpoint) throws IOException {
    FileFormat.STATE.write(out, json -> writeMembers(json, checkpoint));
  }

  private static void writeMembers(JsonGenerator json, Checkpoint checkpoint) throws IOException {
    json.writeNumberField(CYCLES, checkpoint.cycles());
    json.writeNumberField(TIME, checkpoint.time());
    json.writeObjectFieldStart(PARAMETERS);
    ParameterFile.writeMembers(json, checkpoint.state().parameters());
    json.writeEndObject();
    json.writeObjectFieldStart(STATE);
    for (Field field : Field.values()) {
      writeField(json, field, checkpoint.state().get(field));
    }
    json.writeEndObject();
  }

  private static void writeField(JsonGenerator json, Field field, double[] values)
      throws IOException {
    if (field == Field.SOLVER_MEMORY) {
      // Opaque, so it is kept as its bits: they need not all be finite numbers.
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
      bytes.asDoubleBuffer().put(values);
      json.writeStringField(field.key(), Base64.getEncoder().encodeToString(bytes.array()));
    } else if (SCALARS.contains(field)) {
      json.writeNumberField(field.key(), values[0]);
    } else {
      FileFormat.writeNumbers(json, field.key(), values);
    }
  }

  private static double[] readField(JsonValue state, Field field) {
    if (field == Field.SOLVER_MEMORY) {
      return state.find(field.key()).map(StateFile::readBits).orElse(new double[0]);
    }
    JsonValue value = state.get(field.key());
    return SCALARS.contains(field) ? new double[] {value.number()} : value.numbers();
  }

  private static double[] readBits(JsonValue value) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(value.text()));
      double[] values = new double[bytes.remaining() / Double.BYTES];
      bytes.asDoubleBuffer().get(values);
      return values;
    } catch (IllegalArgumentException e) {
      throw value.error("is damaged; the state can go on without it, so remove that line");
    }
  }
}
