package io.evenhand.frontend.model;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import java.util.List;
import java.util.function.Function;

/** A trained model, read from a file of any supported format. It is immutable. */
public final class Model {
  private final String name;
  private final Scorer scorer;

  private Model(String name, Scorer scorer) {
    this.name = name;
    this.scorer = scorer;
  }

  /**
   * Reads a model, whose format is recognised by content. Some faults show only once the terms are
   * built, in {@link Binding#decide}.
   *
   * @param name the file's name, for messages
   * @throws InputException if it is no model, a damaged one, or one that is not supported
   */
  public static Model read(byte[] bytes, String name) {
    return read(
        bytes,
        name,
        file -> {
          throw new ModelFault(
              "its weights are in the file "
                  + Phrases.quote(file)
                  + ", but the model was not read from a folder; give its path, or export it with"
                  + " external_data=False");
        },
        Budget.unlimited());
  }

  /**
   * The same for a model whose weights may be in other files.
   *
   * @param sides the bytes of a file, by its path from the model's folder, which it does not leave
   */
  public static Model read(
      byte[] bytes, String name, Function<String, byte[]> sides, Budget budget) {
    try {
      return new Model(name, Formats.read(bytes, sides, budget));
    } catch (ModelFault fault) {
      throw new InputException(name, fault.advice());
    }
  }

  /** The format's name, such as "XGBoost". */
  public String format() {
    return scorer.format();
  }

  /** The inputs' names; none if the file knows them only by position. */
  public List<String> inputNames() {
    return scorer.inputNames();
  }

  /**
   * Finds the column for each input.
   *
   * @param header the names of all columns
   * @param inputs what {@code --inputs} lists, in the model's order; empty to go by the model's own
   *     names
   * @param dataName the name of the table or population, for messages
   * @throws InputException if an input has no column
   */
  public Binding bind(List<String> header, List<String> inputs, String dataName) {
    int count = scorer.inputCount();
    if (inputs.isEmpty() && inputNames().isEmpty() && count != 0) {
      throw new InputException(
          name,
          "the model's %sinputs have no names; list their columns, in order, with --inputs a,b,c"
              .formatted(count < 0 ? "" : count + " "));
    }
    if (!inputs.isEmpty() && count >= 0 && inputs.size() != count) {
      throw new InputException(
          name, "the model has " + count + " inputs, but --inputs lists " + inputs.size());
    }
    List<String> wanted = inputs.isEmpty() ? inputNames() : inputs;
    try {
      return new Binding(name, scorer, FeedSearch.find(wanted, header, dataName));
    } catch (ModelFault fault) {
      throw new InputException(name, fault.advice());
    }
  }
}
