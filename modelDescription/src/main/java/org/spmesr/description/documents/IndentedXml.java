package org.spmesr.description.documents;

import java.io.ByteArrayOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * The JDK's XML writer, with one element on each line. Attributes are given as names and values in
 * turn, and one whose value is null is left out.
 */
final class IndentedXml {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final XMLStreamWriter out;
  private int depth;

  IndentedXml() throws XMLStreamException {
    out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
    out.writeStartDocument("UTF-8", "1.0");
  }

  void open(String name, String... attributes) throws XMLStreamException {
    newLine();
    out.writeStartElement(name);
    write(attributes);
    depth++;
  }

  void leaf(String name, String... attributes) throws XMLStreamException {
    newLine();
    out.writeEmptyElement(name);
    write(attributes);
  }

  void close() throws XMLStreamException {
    depth--;
    newLine();
    out.writeEndElement();
  }

  byte[] finish() throws XMLStreamException {
    newLine();
    out.close();
    return bytes.toByteArray();
  }

  private void newLine() throws XMLStreamException {
    out.writeCharacters("\n" + "  ".repeat(depth));
  }

  private void write(String[] attributes) throws XMLStreamException {
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i + 1] != null) {
        out.writeAttribute(attributes[i], attributes[i + 1]);
      }
    }
  }
}
