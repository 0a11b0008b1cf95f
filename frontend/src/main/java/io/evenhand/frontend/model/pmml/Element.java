package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An XML element, without its namespace. Its faults name it and its line. */
final class Element {
  private static final Pattern ITEM = Pattern.compile("\"((?:\\\\\"|[^\"])*+)\"|\\S++");

  private final String name;
  private final int line;

  /** Names and values in turn. */
  private final List<String> attributes;

  private final List<Element> children;
  private final String text;

  Element(String name, int line, List<String> attributes, List<Element> children, String text) {
    this.name = name;
    this.line = line;
    this.attributes = attributes;
    this.children = children;
    this.text = text;
  }

  String name() {
    return name;
  }

  String text() {
    return text;
  }

  List<Element> children() {
    return children;
  }

  List<Element> all(String kind) {
    return children.stream().filter(child -> child.name.equals(kind)).toList();
  }

  /** The children of one kind within a wrapper, which may be absent. */
  List<Element> all(String wrapper, String kind) {
    Element holder = find(wrapper);
    return holder == null ? List.of() : holder.all(kind);
  }

  @Nullable Element find(String kind) {
    return find(Set.of(kind));
  }

  @Nullable Element find(Set<String> kinds) {
    for (Element child : children) {
      if (kinds.contains(child.name)) {
        return child;
      }
    }
    return null;
  }

  Element one(String kind) {
    return one(Set.of(kind), kind);
  }

  Element one(Set<String> kinds, String what) {
    Element found = find(kinds);
    if (found == null) {
      throw fault("it has no " + what);
    }
    return found;
  }

  @Nullable String optional(String key) {
    for (int i = 0; i < attributes.size(); i += 2) {
      if (attributes.get(i).equals(key)) {
        return attributes.get(i + 1);
      }
    }
    return null;
  }

  boolean has(String key) {
    return optional(key) != null;
  }

  String get(String key) {
    String value = optional(key);
    if (value == null) {
      throw fault("the attribute " + key + " is missing");
    }
    return value;
  }

  String get(String key, String otherwise) {
    return Objects.requireNonNullElse(optional(key), otherwise);
  }

  double number(String key) {
    return parse(get(key));
  }

  double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  /** A coefficient, as the decimal that is written. */
  Rational real(String key, double otherwise) {
    return has(key) ? real(key) : RuntimeNumbers.real(otherwise);
  }

  Rational real(String key) {
    double value = number(key);
    if (!Double.isFinite(value)) {
      throw fault(key + " is not a finite number");
    }
    return RuntimeNumbers.real(value);
  }

  double parse(String number) {
    try {
      return RuntimeNumbers.parse(number);
    } catch (ModelFault fault) {
      throw fault(fault.reason());
    }
  }

  /** An Array's items, which spaces separate unless they are in quotes. */
  List<String> items() {
    return ITEM.matcher(text)
        .results()
        .map(item -> item.group(1) == null ? item.group() : item.group(1).replace("\\\"", "\""))
        .toList();
  }

  ModelFault fault(String cause) {
    return new ModelFault("line " + line + ", " + name + ": " + cause);
  }

  ModelFault unsupported(String what) {
    return ModelFault.unsupported(what).in("line " + line + ", " + name);
  }

  /** The refusal of an attribute's value. */
  ModelFault unsupportedValue(String key) {
    return unsupported(key + "=" + Phrases.quote(get(key, "")));
  }
}
