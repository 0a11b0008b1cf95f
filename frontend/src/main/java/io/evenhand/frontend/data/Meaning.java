package io.evenhand.frontend.data;

import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.MissingMarks;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Padding;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a column's cells before they are read.
 *
 * @param vocabulary the categories that the model knows
 * @param marks more values that stand for a missing one
 * @param modelled whether a model reads the column
 * @param role whether the column says who is in a group, qualified or deserving
 */
public record Meaning(Vocabulary vocabulary, MissingMarks marks, boolean modelled, boolean role) {
  /** Nothing is known. */
  public static final Meaning PLAIN = new Meaning(Vocabulary.NONE, MissingMarks.NONE, false, false);

  /** The meaning of each column, by its name, given the model if there is one. */
  public static Function<String, Meaning> of(@Nullable Binding binding, Collection<String> roles) {
    return name ->
        binding == null || !binding.columns().contains(name)
            ? new Meaning(Vocabulary.NONE, MissingMarks.NONE, false, roles.contains(name))
            : new Meaning(
                binding.vocabulary(name), binding.marks(name), true, roles.contains(name));
  }

  /** Whether a cell stands for a missing value. One that the model knows as a category does not. */
  public boolean isMissing(String cell) {
    String bare = keepsPadding() ? Padding.removed(cell) : cell;
    return bare.isEmpty()
        || ((Cells.isMissing(bare) || marks.hasWord(bare)) && !vocabulary.knows(bare));
  }

  /**
   * Whether a number stands for a missing value. A group or a label keeps it, so that {@code
   * --missing 0} does not drop those whose sex is 0; the model still takes it as missing.
   */
  boolean isMissing(double number) {
    return !role && vocabulary.isEmpty() && marks.hasNumber(number);
  }

  /**
   * How a population writes a missing value of this column: as no category of the model is spelt.
   */
  String blank() {
    return vocabulary.knows(DataColumn.USUAL_BLANK) ? "" : DataColumn.USUAL_BLANK;
  }

  /** Whether the cells must be read with their padding, by which the model tells them apart. */
  public boolean keepsPadding() {
    return vocabulary.needsPadding();
  }
}
