package io.evenhand.frontend.roles;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The few values that a role's column takes, and what they mean. A table and a population both come
 * down to this, so that they agree on the groups and on who deserves what.
 *
 * @param values as the user knows them, in ascending order
 */
public record Attribute(String source, Role role, List<String> values) {
  /** The most groups of an audit. */
  private static final int MOST_GROUPS = 256;

  /** Up to this many numbers are always codes. */
  private static final int FEW = 20;

  /** So are up to this many, if they count up from 0 or 1. */
  private static final int MOST_CODES = 50;

  private static final Set<String> BINARY = Set.of("0", "1");

  public static Attribute ofText(String source, Role role, List<String> categories) {
    if (categories.size() > MOST_GROUPS) {
      throw tooMany(
          source, role, Phrases.count(categories.size(), "value"), "=" + categories.get(0));
    }
    return new Attribute(source, role, categories);
  }

  /** The numbers are distinct and ascending. */
  public static Attribute ofNumbers(String source, Role role, double[] numbers) {
    int count = numbers.length;
    if (count > FEW && !areCodes(numbers)) {
      String middle = DataColumn.showNumber(numbers[count / 2]);
      throw tooMany(source, role, Phrases.count(count, "different number"), " >= " + middle);
    }
    return new Attribute(
        source, role, Arrays.stream(numbers).mapToObj(DataColumn::showNumber).toList());
  }

  private static boolean areCodes(double[] numbers) {
    return numbers[0] <= 1
        && Arrays.stream(numbers).allMatch(x -> x == Math.rint(x) && x >= -1 && x <= MOST_CODES);
  }

  public static InputException tooMany(String source, Role role, String amount, String test) {
    return fault(source, role, "has " + amount + ", too many to take one by one", test);
  }

  private static InputException fault(String source, Role role, String reason, String test) {
    String example = role.option() + " \"" + Phrases.oneLine(role.name() + test) + "\"";
    return new InputException(
        source,
        "column " + quote(role.name()) + " " + reason + "; give a condition, such as " + example);
  }

  /** Refuses sensitive attributes with too many combinations of values. */
  public static void checkGroupCount(List<Attribute> sensitive) {
    long groups = 1;
    for (Attribute attribute : sensitive) {
      groups *= attribute.values.size();
      if (groups > MOST_GROUPS) {
        throw new InputException(
            attribute.source,
            "--sensitive gives more than "
                + MOST_GROUPS
                + " groups; name fewer columns, or give conditions in their place");
      }
    }
  }

  public boolean isCondition() {
    return ColumnCondition.looksLikeOne(role.name()) && BINARY.containsAll(values);
  }

  /** Whether one condition makes two groups: those who meet it, and the rest. */
  public static boolean isOneCondition(List<Attribute> attributes) {
    return attributes.size() == 1
        && attributes.get(0).isCondition()
        && attributes.get(0).values.size() == 2;
  }

  /** Each group's values, in the order in which groups are shown. */
  public static List<List<String>> combinations(List<Attribute> attributes) {
    if (isOneCondition(attributes)) {
      return List.of(List.of("1"), List.of("0"));
    }
    List<List<String>> all = List.of(List.of());
    for (Attribute attribute : attributes) {
      all = extended(all, attribute.values);
    }
    return all;
  }

  /** Each of some lists, followed by each of some values. */
  static <T> List<List<T>> extended(List<List<T>> starts, List<T> values) {
    return starts.stream()
        .flatMap(
            start ->
                values.stream()
                    .map(value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
        .toList();
  }

  /** The name of the group that has one value of each attribute. */
  public static String groupName(List<Attribute> attributes, List<String> values) {
    StringJoiner name = new StringJoiner(", ");
    for (int i = 0; i < values.size(); i++) {
      name.add(attributes.get(i).groupName(values.get(i)));
    }
    return name.toString();
  }

  private String groupName(String value) {
    if (isCondition()) {
      return value.equals("1") ? role.name() : "not (" + role.name() + ")";
    }
    return role.name() + " = " + value;
  }

  /** The values that mean yes. */
  public List<String> affirmative() {
    return matching("1", BINARY, "which do not say yes or no");
  }

  /** The values of a label that name the model's favourable class; with no model, that say yes. */
  public List<String> deserving(@Nullable Decision decision) {
    if (isCondition() || decision == null || decision.classes().isEmpty()) {
      return affirmative();
    }
    return matching(
        plain(decision.favourable()),
        Set.copyOf(decision.classes().stream().map(Attribute::plain).toList()),
        "but the model's classes are " + Phrases.list(decision.classes()));
  }

  /** Notes how {@link #deserving} reads it. */
  public void describeAsLabel(@Nullable Decision decision, Remarks remarks) {
    for (String value : deserving(decision)) {
      remarks.note(
          "A person deserves to be selected when " + Phrases.oneLine(groupName(value)) + ".");
    }
  }

  private List<String> matching(String wanted, Set<String> allowed, String otherwise) {
    if (!values.stream().map(Attribute::plain).allMatch(allowed::contains)) {
      String reason = "holds " + Phrases.list(values) + ", " + otherwise;
      throw fault(source, role, reason, "=" + values.get(values.size() - 1));
    }
    return values.stream().filter(value -> plain(value).equals(wanted)).toList();
  }

  /** One spelling for the several that a class may have. */
  private static String plain(String value) {
    String lower = value.toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "true", "yes" -> "1";
      case "false", "no" -> "0";
      default -> lower.replaceFirst("^(-?[0-9]+)\\.0*$", "$1");
    };
  }
}
