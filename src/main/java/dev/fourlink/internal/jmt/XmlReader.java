package dev.fourlink.internal.jmt;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns a file into {@link Element}s. It refuses a document type, so there is no entity and nothing else is fetched.
 */
final class XmlReader extends DefaultHandler2 {
    private static final int MOST_DEPTH = 64;
    private static final int MOST_ELEMENTS = 2_000_000;
    private static final int MOST_LETTERS_OF_A_PROBLEM = 160;

    private final Path file;
    private final Element document;
    private final ArrayDeque<Element> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private @Nullable Locator locator;
    private int elements;

    private XmlReader(Path file) {
        this.file = file;
        document = new Element(file, 1, null, "", Map.of());
        open.push(document);
    }

    /** Returns the root. */
    static Element read(Path file) {
        String xml = TextFiles.read(file);
        var reader = new XmlReader(file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            parser.parse(new InputSource(new StringReader(xml)), reader);
        } catch (SAXException e) {
            int line = e instanceof SAXParseException located ? Math.max(1, located.getLineNumber()) : reader.line();
            throw new BadInputException(
                    file + ":" + line + ": not valid XML: "
                            + Excerpts.of(String.valueOf(e.getMessage()), MOST_LETTERS_OF_A_PROBLEM),
                    e);
        } catch (ParserConfigurationException | IOException e) {
            throw new IllegalStateException("the JDK's parser reads any string securely", e);
        }
        return reader.document.children.getFirst();
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    /** The parser calls this before it reads any declaration, or fetches any. */
    @Override
    public void startDTD(String name, String publicId, String systemId) {
        throw error("a DOCTYPE is not read, and JMT writes none; remove it");
    }

    @Override
    public void startElement(String uri, String localName, String tag, Attributes given) {
        if (open.size() > MOST_DEPTH) {
            throw error("the elements are nested too deeply; the limit is " + MOST_DEPTH);
        }
        if (++elements > MOST_ELEMENTS) {
            throw error("there are too many elements; the limit is " + Quantities.grouped(MOST_ELEMENTS));
        }
        var attributes = new HashMap<String, String>();
        for (int at = 0; at < given.getLength(); at++) {
            attributes.put(given.getQName(at), given.getValue(at));
        }
        var element = new Element(file, line(), open.element(), tag, Map.copyOf(attributes));
        open.element().children.add(element);
        open.push(element);
        text.setLength(0);
    }

    @Override
    public void characters(char[] letters, int start, int length) {
        text.append(letters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String tag) {
        Element element = open.pop();
        if (element.children.isEmpty()) {
            element.setText(text.toString());
        }
    }

    private int line() {
        return locator == null ? 1 : Math.max(1, locator.getLineNumber());
    }

    private BadInputException error(String problem) {
        return new BadInputException(file + ":" + line() + ": " + problem);
    }
}
