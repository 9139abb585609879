package org.spmesr.cli.json;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spmesr.cli.BadInputException;
import org.spmesr.cli.Messages;
import org.spmesr.model.Curve;

/**
 * A value in a user's JSON file that knows where it stands. Asking for it as a type that it is not
 * throws a {@link BadInputException} with the file, the line and the keys that lead to it.
 */
public final class JsonValue {

  /** Where a value stands: under a key or an index of its parent, or at the top with neither. */
  record Place(Path file, int line, Place parent, Object key) {
    Place below(Object childKey, int childLine) {
      return new Place(file, childLine, this, childKey);
    }

    String name() {
      if (parent == null) {
        return "the file";
      }
      String above = parent.parent == null ? "" : parent.name();
      return key instanceof Integer index
          ? above + "[" + index + "]"
          : (above.isEmpty() ? "" : above + " > ") + Messages.quote((String) key);
    }
  }

  record Members(Map<String, JsonValue> byKey) {}

  record Elements(List<JsonValue> inOrder) {}

  private final Place place;
  private final Object content;

  /** The content is Members, Elements, a Double, a String, a Boolean or null. */
  JsonValue(Place place, Object content) {
    this.place = place;
    this.content = content;
  }

  /**
   * The top value of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
   *
   * @throws BadInputException if it can't be read, is not JSON, repeats a key or is too large
   */
  public static JsonValue read(Path file) {
    return JsonReader.read(file);
  }

  public boolean isObject() {
    return content instanceof Members;
  }

  public boolean isNumber() {
    return content instanceof Double;
  }

  public boolean isText() {
    return content instanceof String;
  }

  public boolean isNull() {
    return content == null;
  }

  /** An object's members, in the order of the file. */
  public Map<String, JsonValue> members() {
    return as(Members.class, "an object").byKey();
  }

  /** A member that must be there. */
  public JsonValue get(String key) {
    return find(key).orElseThrow(() -> error("has no " + Messages.quote(key)));
  }

  /** A member that may be there. */
  public Optional<JsonValue> find(String key) {
    return Optional.ofNullable(members().get(key));
  }

  /** Refuses a member with any other key. */
  public void requireOnly(Collection<String> keys) {
    members()
        .forEach(
            (key, member) -> {
              if (!keys.contains(key)) {
                throw member.error("is not one of " + String.join(", ", keys));
              }
            });
  }

  /** An array's elements. */
  public List<JsonValue> elements() {
    return as(Elements.class, "an array").inOrder();
  }

  /** A finite number. */
  public double number() {
    double value = as(Double.class, "a number");
    if (!Double.isFinite(value)) {
      throw error("must be a finite number");
    }
    return value;
  }

  /** An array of finite numbers. */
  public double[] numbers() {
    return elements().stream().mapToDouble(JsonValue::number).toArray();
  }

  public String text() {
    return as(String.class, "text in quotes");
  }

  public boolean bool() {
    return as(Boolean.class, "true or false");
  }

  /** A number, an expression in x, or a table with the arrays "x" and "y". */
  public Curve curve() {
    if (isObject()) {
      requireOnly(List.of("x", "y"));
    } else if (!isNumber() && !isText()) {
      throw mismatch("a number, an expression in quotes or a table of x and y");
    }
    try {
      if (isObject()) {
        return Curve.table(get("x").numbers(), get("y").numbers());
      }
      return isText() ? Curve.expression(text()) : Curve.constant(number());
    } catch (IllegalArgumentException e) {
      throw error("can't be used: " + e.getMessage());
    }
  }

  /** An error that names this value, and goes on with the complaint: "must be positive". */
  public BadInputException error(String complaint) {
    return errorOnLine(place.name() + " " + complaint);
  }

  /** An error that gives this value's file and line, for a message that names its own subject. */
  public BadInputException errorOnLine(String message) {
    return new BadInputException(place.file(), place.line(), message);
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(content)) {
      throw mismatch(expected);
    }
    return type.cast(content);
  }

  private BadInputException mismatch(String expected) {
    return error("must be " + expected + ", but is " + describe());
  }

  private String describe() {
    if (content instanceof String text) {
      return "the text " + Messages.quote(text);
    }
    return isObject()
        ? "an object"
        : content instanceof Elements ? "an array" : String.valueOf(content);
  }
}
