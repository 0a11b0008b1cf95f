package io.evenhand.frontend.model;

import io.evenhand.frontend.model.value.Likeness;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Padding;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Values that a model takes as missing, beyond the usual ones such as NA. */
public final class MissingMarks {
  public static final MissingMarks NONE = new MissingMarks(List.of());

  private final Set<String> words = new HashSet<>();
  private final double[] numbers;

  MissingMarks(Collection<String> values) {
    List<String> bare = values.stream().map(Padding::removed).toList();
    bare.stream()
        .filter(value -> !isNumber(value))
        .forEach(value -> words.add(Likeness.folded(value)));
    numbers =
        bare.stream().filter(MissingMarks::isNumber).mapToDouble(RuntimeNumbers::spelt).toArray();
  }

  private static boolean isNumber(String value) {
    return !Double.isNaN(RuntimeNumbers.spelt(value)) && !Character.isLetter(value.charAt(0));
  }

  /** Whether a cell is, in any letter case, one of the marks that are not numbers. */
  public boolean hasWord(String cell) {
    return !words.isEmpty() && words.contains(Likeness.folded(cell));
  }

  public boolean hasNumber(double number) {
    for (double mark : numbers) {
      if (mark == number) {
        return true;
      }
    }
    return false;
  }

  boolean has(String cell) {
    return hasWord(cell) || (isNumber(cell) && hasNumber(RuntimeNumbers.spelt(cell)));
  }

  /**
   * A column of numbers, missing where it has a mark that the model does not know as a category.
   */
  Value blank(Value cells, Vocabulary known) {
    return cells.unless(
        Formula.any(
            Arrays.stream(numbers)
                .filter(mark -> known.meanings(List.of(RuntimeNumbers.name(mark))).isEmpty())
                .mapToObj(mark -> cells.is(Relation.EQUAL, mark))
                .toList()));
  }
}
