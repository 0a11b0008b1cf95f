package io.evenhand.frontend.roles;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.text.Phrases;
import java.util.List;

/**
 * Whom individual fairness compares a person with: themselves, under each value of the sensitive
 * columns.
 */
public final class Counterparts {
  /** The most combinations of values, each of which is one more run of the model. */
  public static final int MOST = 256;

  private Counterparts() {}

  /** The sensitive columns that the model reads. Says what that leaves unshown. */
  public static List<String> columns(Roles roles, List<String> modelInputs, Remarks remarks) {
    List<String> sensitive =
        roles.sensitive().stream().flatMap(role -> role.columns().stream()).distinct().toList();
    List<String> read = sensitive.stream().filter(modelInputs::contains).toList();
    if (read.isEmpty()) {
      remarks.warn(
          "The model does not read "
              + Phrases.list(sensitive)
              + ", so this result is trivial, and shows nothing about proxies. The other criteria do.");
    } else {
      remarks.note(
          "Each person is decided again under every value of "
              + Phrases.list(read)
              + ". All other columns stay as they are, so this shows nothing about proxies.");
    }
    return read;
  }

  /** Every choice of one value for each column. */
  public static <T> List<List<T>> combinations(
      String source, List<String> columns, List<List<T>> values) {
    List<List<T>> all = List.of(List.of());
    for (List<T> own : values) {
      if ((long) all.size() * own.size() > MOST) {
        throw tooMany(source, columns);
      }
      all = Attribute.extended(all, own);
    }
    return all;
  }

  public static InputException tooMany(String source, List<String> columns) {
    return new InputException(
        source,
        "--criterion individual tries every value of "
            + Phrases.list(columns)
            + ", and there are more than "
            + MOST
            + "; for a column of numbers, use --rows with --vary");
  }
}
