package org.spmesr.fmu.archive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the {@code modelDescription.xml} of a co-simulation FMU says. A master goes by this and not
 * by the table of its own release, so that it runs the FMUs of other releases too.
 */
public final class ModelDescription {
  private final String identifier;
  private final String guid;
  private final String generationTool;
  private final Map<String, ScalarVariable> variables = new LinkedHashMap<>();

  ModelDescription(
      String identifier, String guid, String generationTool, List<ScalarVariable> variables) {
    this.identifier = identifier;
    this.guid = guid;
    this.generationTool = generationTool;
    variables.forEach(variable -> this.variables.put(variable.name(), variable));
  }

  /** The model identifier: the name of the library and the prefix of its functions. */
  public String identifier() {
    return identifier;
  }

  /** The GUID that the library expects. */
  public String guid() {
    return guid;
  }

  /** The program and version that wrote the FMU; may be empty. */
  public String generationTool() {
    return generationTool;
  }

  /** All variables but strings, in their declared order. */
  public List<ScalarVariable> variables() {
    return List.copyOf(variables.values());
  }

  /** The outputs, in their declared order. */
  public List<ScalarVariable> outputs() {
    return variables.values().stream().filter(v -> v.causality().equals("output")).toList();
  }

  /** The variable with that name, if there is one. */
  public Optional<ScalarVariable> variable(String name) {
    return Optional.ofNullable(variables.get(name));
  }
}
