package org.fairpoints.input.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML part of a workbook, read tag by tag. Namespaces are ignored, since the format has two sets of them. */
final class XmlPart implements Closeable {
    private final InputStream in;
    private final XMLStreamReader xml;

    XmlPart(InputStream in) throws IOException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        this.in = in;
        try {
            this.xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Goes to the next opening tag. False once the element of this name has ended, or the part has. */
    boolean nextWithin(String element) throws IOException {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamReader.START_ELEMENT) {
                    return true;
                }
                if (event == XMLStreamReader.END_ELEMENT && is(element)) {
                    return false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Goes to the next opening tag of this name. False at the end of the part. */
    boolean find(String element) throws IOException {
        while (nextWithin("")) {
            if (is(element)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** Empty if the tag has none of this name. */
    String attribute(String name) {
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            if (xml.getAttributeLocalName(index).equals(name)) {
                return xml.getAttributeValue(index).strip();
            }
        }
        return "";
    }

    int number(String attribute, int fallback) {
        String text = attribute(attribute);
        return text.isEmpty() ? fallback : Integer.parseInt(text);
    }

    /** The text of the element that has just opened. */
    String text() throws IOException {
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The text of a string that may be cut into runs of different fonts. Its phonetic guide is no part of it. */
    String richText() throws IOException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (nextWithin(element)) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                while (nextWithin("rPh")) {
                    // Passed over.
                }
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
