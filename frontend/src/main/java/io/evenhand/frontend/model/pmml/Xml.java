package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.text.Text;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads XML with the JDK's own parser. A DOCTYPE is refused, so no entity can be declared, and
 * nothing outside the file is ever read.
 *
 * <p>JPMML's class model would need JAXB, whose reflection slows every start and fails in a
 * sandbox. Plain elements also keep their lines for messages, and serve every version of PMML.
 */
final class Xml extends DefaultHandler {
  /** The readers recurse on elements, so this bounds their use of the stack. */
  private static final int DEEPEST = 500;

  /** What has no bearing on a prediction, and may be most of the file. */
  private static final Set<String> SKIPPED =
      Set.of("Extension", "ModelStats", "ModelExplanation", "ModelVerification", "MiningBuildTask");

  private record Open(
      String name, int line, List<String> attributes, List<Element> children, StringBuilder text) {}

  private final Deque<Open> path = new ArrayDeque<>();
  private final List<Element> roots = new ArrayList<>();
  private final Map<String, String> shared = new HashMap<>();
  private @Nullable Locator locator;

  private Xml() {}

  static Element parse(String text, Budget budget) {
    Xml handler = new Xml();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      // Newer JDKs stop at a depth of 100, which a tree can pass, and at 100,000 escapes.
      for (String limit :
          List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
        reader.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
      }
      reader.setContentHandler(handler);
      reader.setErrorHandler(handler);
      reader.parse(new InputSource(Text.polling(new StringReader(text.stripLeading()), budget)));
      return handler.roots.get(0);
    } catch (SAXParseException e) {
      String cause = String.valueOf(e.getMessage());
      throw new ModelFault(
          "line %s, column %s: %s"
              .formatted(
                  e.getLineNumber(),
                  e.getColumnNumber(),
                  cause.contains("DOCTYPE")
                      ? "a DOCTYPE is not allowed, since its entities could name other files"
                      : "the XML is damaged: " + cause));
    } catch (SAXException | IOException e) {
      throw new ModelFault("the XML is damaged: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startElement(String uri, String local, String name, Attributes attributes) {
    int line = locator == null ? 0 : locator.getLineNumber();
    if (path.size() == DEEPEST) {
      throw ModelFault.unsupported("nesting more than " + DEEPEST + " deep").in("line " + line);
    }
    String[] pairs = new String[2 * attributes.getLength()];
    for (int i = 0; i < attributes.getLength(); i++) {
      pairs[2 * i] = standard(attributes.getQName(i));
      pairs[2 * i + 1] = shared.computeIfAbsent(attributes.getValue(i), value -> value);
    }
    String bare = name.substring(name.indexOf(':') + 1);
    path.push(new Open(bare, line, List.of(pairs), new ArrayList<>(), new StringBuilder(0)));
  }

  /** JPMML writes x-name for what a later version of the standard calls name. */
  static String standard(String name) {
    return name.startsWith("x-") ? name.substring(2) : name;
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (!path.isEmpty() && path.element().children.isEmpty()) {
      path.element().text.append(characters, start, length);
    }
  }

  @Override
  public void endElement(String uri, String local, String name) {
    Open open = path.pop();
    if (path.isEmpty()
        || !SKIPPED.contains(open.name)
        || path.element().name.equals("BayesInputs")) {
      String text = open.children.isEmpty() && !open.text.isEmpty() ? open.text.toString() : "";
      (path.isEmpty() ? roots : path.element().children)
          .add(
              new Element(open.name, open.line, open.attributes, List.copyOf(open.children), text));
    }
  }
}
