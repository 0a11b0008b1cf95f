package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fields that one model can see. Each is computed when first used, and so only if needed. */
final class FieldScope {
  private static final int DEEPEST = 200;

  /** What all the scopes of one evaluation share. */
  static final class Run {
    final Element document;
    final ModelWorkspace workspace;
    final Map<String, Element> dictionary = new HashMap<>();
    final Map<String, Element> functions = new HashMap<>();

    /** The conditions under which the input is invalid, and gets no answer. */
    final List<Formula> invalid = new ArrayList<>();

    private int depth;

    Run(Element document, ModelWorkspace workspace) {
      this.document = document;
      this.workspace = workspace;
      for (Element field : document.all("DataDictionary", "DataField")) {
        dictionary.put(field.get("name"), field);
      }
      for (Element function : document.all("TransformationDictionary", "DefineFunction")) {
        functions.put(function.get("name"), function);
      }
    }

    /** Does one level of work that may recurse. */
    <T> T nested(Element place, Supplier<T> work) {
      workspace.spend(200);
      if (++depth > DEEPEST) {
        throw place.fault("definitions are circular, or nested more than " + DEEPEST + " deep");
      }
      T result = work.get();
      depth--;
      return result;
    }
  }

  final Run run;
  private final @Nullable FieldScope outer;
  private final Map<String, Supplier<Field>> definitions = new HashMap<>();
  private final Map<String, Field> computed = new HashMap<>();

  FieldScope(Run run, @Nullable FieldScope outer) {
    this.run = run;
    this.outer = outer;
  }

  FieldScope inner() {
    return new FieldScope(run, this);
  }

  ModelWorkspace workspace() {
    return run.workspace;
  }

  void define(String name, Supplier<Field> definition) {
    definitions.put(name, definition);
    computed.remove(name);
  }

  /** The field that an element's attribute names. */
  Field field(Element place, String key) {
    return named(place.get(key), place);
  }

  Field named(String name, Element place) {
    for (FieldScope scope = this; scope != null; scope = scope.outer) {
      Supplier<Field> definition = scope.definitions.get(name);
      if (definition != null) {
        Field field = scope.computed.get(name);
        if (field == null) {
          field = run.nested(place, definition);
          scope.computed.put(name, field);
        }
        return field;
      }
    }
    throw place.fault("the field " + Phrases.quote(name) + " is not defined");
  }
}
