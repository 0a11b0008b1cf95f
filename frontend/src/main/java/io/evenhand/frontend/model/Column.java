package io.evenhand.frontend.model;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Padding;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or population, as terms.
 *
 * @param value the number, or the code of a category
 * @param codes for text, every category of the column with its code; empty for numbers
 * @param missing where the cell is empty; the value is then none of the codes
 */
public record Column(Term value, Map<String, Rational> codes, Formula missing) {
  private static final int MOST_SHOWN = 3;

  public static Column numbers(Term value, Formula missing) {
    return new Column(value, Map.of(), missing);
  }

  public static Column text(Term code, Map<String, Rational> codes, Formula missing) {
    return new Column(code, codes, missing);
  }

  /** The cells as the model means them. */
  Value named(String name, Vocabulary known, MissingMarks marks, ModelWorkspace workspace) {
    if (codes.isEmpty()) {
      Value numbers = Value.of(value, missing).from(new Value.Origin(name, List.of(), false));
      if (!known.clashingNumbers().isEmpty() && !missing.equals(Formula.TRUE)) {
        throw new ModelFault(
            "%s holds numbers, but the model tells apart %s; write its values as strings"
                .formatted(numbers.describe(), Phrases.list(known.clashingNumbers())));
      }
      return marks.blank(numbers, known);
    }
    Map<String, String> meant = known.meanings(codes.keySet());
    String gap = gapCategory(name, known, workspace);
    List<Formula> conditions = new ArrayList<>(List.of(missing));
    List<Value> cells = new ArrayList<>(List.of(gap == null ? Value.absent() : Value.exactly(gap)));
    Set<String> categories = new TreeSet<>();
    if (gap != null) {
      categories.add(gap);
    }
    List<String> loosened = new ArrayList<>();
    for (Map.Entry<String, Rational> code : new TreeMap<>(codes).entrySet()) {
      String cell = code.getKey();
      String category = meant.getOrDefault(cell, cell);
      conditions.add(value.compare(Relation.EQUAL, Term.of(code.getValue())));
      // pandas reads None as missing, so a model that was trained there never knows it.
      if (!meant.containsKey(cell)
          && (marks.has(cell) || (cell.equals("None") && known.isComplete()))) {
        cells.add(cells.get(0));
        loosened.add(Phrases.quote(cell) + " as missing");
      } else {
        cells.add(known.isEmpty() ? Value.of(category) : Value.exactly(category));
        categories.add(category);
        if (!Padding.removed(category).equals(Padding.removed(cell))) {
          loosened.add(Phrases.quote(cell) + " as " + Phrases.quote(category));
        }
      }
    }
    if (!loosened.isEmpty()) {
      workspace.assume(
          "In the column %s, the model takes %s%s."
              .formatted(
                  Phrases.quote(name),
                  String.join(", ", loosened.subList(0, Math.min(MOST_SHOWN, loosened.size()))),
                  loosened.size() > MOST_SHOWN ? ", and so on" : ""));
    }
    return Value.oneOf(conditions, cells)
        .from(new Value.Origin(name, List.copyOf(categories), !known.isEmpty()));
  }

  /** The category that missing values became in training, if the model knows one. */
  private @Nullable String gapCategory(String name, Vocabulary known, ModelWorkspace workspace) {
    if (missing.equals(Formula.FALSE)) {
      return null;
    }
    for (String gap : List.of("", "nan", "<NA>")) {
      String category =
          known.knows(gap) && !codes.containsKey(gap)
              ? known.meanings(List.of(gap)).get(gap)
              : null;
      if (category != null) {
        workspace.assume(
            "A missing cell of the column %s is taken as the model's category %s."
                .formatted(Phrases.quote(name), Phrases.quote(category)));
        return category;
      }
    }
    return null;
  }
}
