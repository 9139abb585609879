package org.spmesr.fmu.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.spmesr.model.Parameter.Type;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** Reads as much of an FMI 2.0 model description as a master needs. */
final class ModelDescriptionReader extends DefaultHandler {
  static final String FILE = "modelDescription.xml";

  private final List<ScalarVariable> variables = new ArrayList<>();
  private Locator locator;
  private String guid;
  private String generationTool;
  private String identifier;

  /** The attributes of the ScalarVariable whose type comes next, or null. */
  private Attributes declared;

  private ModelDescriptionReader() {}

  static ModelDescription read(byte[] xml, String fmuName) throws InvalidFmuException {
    ModelDescriptionReader reader = new ModelDescriptionReader();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      // Without a DOCTYPE, no entity can read another file or swell the document.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new ByteArrayInputStream(xml), reader);
    } catch (SAXParseException e) {
      throw new InvalidFmuException(
          fmuName, FILE + ", line " + e.getLineNumber() + ": " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new InvalidFmuException(fmuName, FILE + " cannot be read: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    if (reader.identifier == null) {
      throw new InvalidFmuException(fmuName, "is not an FMU for co-simulation");
    }
    return new ModelDescription(
        reader.identifier, reader.guid, reader.generationTool, reader.variables);
  }

  @Override
  public void setDocumentLocator(Locator documentLocator) {
    locator = documentLocator;
  }

  @Override
  public void startElement(String uri, String localName, String element, Attributes attributes)
      throws SAXException {
    if (guid == null) {
      root(attributes);
    } else if (element.equals("CoSimulation")) {
      identifier = required(attributes, "modelIdentifier");
      if (!FmuArchive.C_NAME.matcher(identifier).matches()) {
        throw problem("the model identifier '" + identifier + "' is not a name in C");
      }
    } else if (element.equals("ScalarVariable")) {
      declared = new AttributesImpl(attributes);
    } else if (declared != null) {
      Type type =
          switch (element) {
            case "Real" -> Type.REAL;
            case "Integer", "Enumeration" -> Type.INTEGER;
            case "Boolean" -> Type.BOOLEAN;
            default -> null;
          };
      if (type != null) {
        variables.add(variable(type, attributes));
      }
      declared = null;
    }
  }

  private void root(Attributes attributes) throws SAXException {
    String version = required(attributes, "fmiVersion");
    if (!version.equals("2.0")) {
      throw problem("fmiVersion is " + version + ", but must be 2.0");
    }
    guid = required(attributes, "guid");
    generationTool = optional(attributes, "generationTool", "");
  }

  private ScalarVariable variable(Type type, Attributes typed) throws SAXException {
    String name = required(declared, "name");
    try {
      return new ScalarVariable(
          name,
          Integer.parseUnsignedInt(required(declared, "valueReference").strip()),
          type,
          optional(declared, "causality", "local"),
          optional(declared, "variability", "continuous"),
          optional(typed, "unit", ""),
          optional(declared, "description", ""),
          number(typed.getValue("start")),
          number(typed.getValue("min")),
          number(typed.getValue("max")));
    } catch (NumberFormatException e) {
      throw problem(name + " has a value that is not a number (" + e.getMessage() + ")");
    }
  }

  private static OptionalDouble number(String text) {
    if (text == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        switch (text.strip()) {
          case "true" -> 1;
          case "false" -> 0;
          default -> Double.parseDouble(text.replace("INF", "Infinity"));
        });
  }

  private String required(Attributes attributes, String name) throws SAXException {
    String value = attributes.getValue(name);
    if (value == null) {
      throw problem("the attribute " + name + " is missing");
    }
    return value;
  }

  private static String optional(Attributes attributes, String name, String otherwise) {
    return Objects.requireNonNullElse(attributes.getValue(name), otherwise);
  }

  private SAXException problem(String complaint) {
    return new SAXParseException(complaint, locator);
  }
}
