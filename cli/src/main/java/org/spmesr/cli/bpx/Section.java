package org.spmesr.cli.bpx;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spmesr.cli.json.JsonValue;

/** An object of a BPX file that remembers which fields were asked for, so that none is missed. */
final class Section {
  private final JsonValue object;
  private final Set<String> known = new HashSet<>();

  /** A null object stands for a section that the file leaves out. */
  private Section(JsonValue object) {
    this.object = object;
  }

  static Section of(JsonValue object) {
    return new Section(object);
  }

  JsonValue json() {
    return object;
  }

  JsonValue required(String name) {
    known.add(name);
    return object.get(name);
  }

  /** A field that may be left out or null. */
  Optional<JsonValue> optional(String name) {
    known.add(name);
    return object == null ? Optional.empty() : object.find(name).filter(value -> !value.isNull());
  }

  Section section(String name) {
    return new Section(required(name));
  }

  /** A section that has no fields if the file leaves it out. */
  Section optionalSection(String name) {
    return new Section(optional(name).orElse(null));
  }

  /** Those of the names that the file has. */
  List<String> present(String... names) {
    return List.of(names).stream().filter(name -> optional(name).isPresent()).toList();
  }

  /** Refuses any field that was not asked for. */
  void finish() {
    if (object == null) {
      return;
    }
    for (Map.Entry<String, JsonValue> member : object.members().entrySet()) {
      if (!known.contains(member.getKey())) {
        throw member
            .getValue()
            .error("is not a BPX field in this place; fields of your own go under User-defined");
      }
    }
  }
}
