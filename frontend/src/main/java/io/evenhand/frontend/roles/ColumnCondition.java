package io.evenhand.frontend.roles;

import io.evenhand.frontend.language.Conditions;
import io.evenhand.frontend.language.Syntax;
import io.evenhand.frontend.program.Hazard;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A condition on columns, typed as an option. It is an expression of the language, with two
 * liberties that spare quoting in a shell: a column's name needs no back-quotes, and {@code
 * sex=Female} stands for {@code sex == "Female"}.
 */
public final class ColumnCondition {
  private static final Pattern SIGNS =
      Pattern.compile("[<>=]|\\bin\\s*[(\\[]|^not\\s|\\s(and|or)\\s");
  private static final Pattern SHORT_FORM = Pattern.compile("(?s)\\s*(==?|!=)\\s*([^\"'`].*)");
  private static final Pattern CALL = Pattern.compile("\\s*\\(");
  private static final Set<String> KEYWORDS =
      Set.of("and", "or", "not", "in", "if", "else", "True", "False");

  private final String option;
  private final String typed;
  private final Set<String> columns = new LinkedHashSet<>();

  /** The same with the columns' names as the language writes them. */
  private final StringBuilder expression = new StringBuilder();

  /** The column that the text starts with, or "". */
  private final String leading;

  /**
   * A condition in terms.
   *
   * @param holds where the condition is true
   * @param known where it has a value at all: no column is missing, and nothing divides by zero
   */
  public record Meaning(Formula holds, Formula known) {}

  ColumnCondition(String option, String typed, Header header) {
    this.option = option;
    this.typed = typed;
    this.leading = header.mentionAt(typed, 0);
    for (int at = 0; at < typed.length(); ) {
      at = translate(at, header);
    }
    if (columns.isEmpty()) {
      columns.add(header.require(option, typed.split("[<>=!]|\\sin\\b", 2)[0].strip()));
    }
  }

  static boolean looksLikeOne(String text) {
    return SIGNS.matcher(text).find();
  }

  /** Where the string or back-quoted name that starts at a place ends; that place if none does. */
  static int afterQuoted(String text, int at) {
    char quote = text.charAt(at);
    if ("\"'`".indexOf(quote) >= 0) {
      for (int i = at + 1; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
        if (text.charAt(i) == quote) {
          return i + 1;
        }
      }
    }
    return at;
  }

  /** Copies one name, string or character to the expression, and gives the place after it. */
  private int translate(int at, Header header) {
    int end = afterQuoted(typed, at);
    String column = null;
    if (end > at && typed.charAt(at) == '`') {
      column = header.require(option, typed.substring(at + 1, end - 1));
    } else if (end == at) {
      String mention = header.mentionAt(typed, at);
      end = at + mention.length();
      while (end < typed.length() && Header.isInWord(typed.charAt(end))) {
        end++;
      }
      String word = typed.substring(at, end);
      boolean plain =
          !KEYWORDS.contains(word) && !CALL.matcher(typed).region(end, typed.length()).lookingAt();
      if (plain && !word.isEmpty() && !(mention.isEmpty() && Character.isDigit(word.charAt(0)))) {
        column = mention.isEmpty() ? header.find(word) : mention;
      }
      end = Math.max(end, at + 1);
    }
    if (column != null) {
      columns.add(column);
    }
    expression.append(column == null ? typed.substring(at, end) : Syntax.name(column));
    return end;
  }

  /** The columns that it reads. */
  List<String> columns() {
    return List.copyOf(columns);
  }

  /** What it means over some slots, one for each of {@link #columns()} */
  public Meaning over(StandIns slots, Budget budget) {
    String text = spelledOut(slots.codings().get(0));
    Map<String, ProgramValue> values = new LinkedHashMap<>();
    List<Formula> unknown = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      values.put(
          slots.codings().get(i).name(), value(slots.codings().get(i), slots.value(i), text));
      unknown.add(slots.missing(i));
    }
    Conditions conditions = new Conditions(values, Map.of(), budget);
    Formula holds = conditions.condition(option, text);
    conditions.hazards().stream().map(Hazard::where).forEach(unknown::add);
    return new Meaning(holds, Formula.any(unknown).not());
  }

  /** The expression, with the short form of a comparison written in full. */
  private String spelledOut(StandIns.Coding first) {
    Matcher form = SHORT_FORM.matcher(typed.substring(leading.length()));
    if (leading.isEmpty() || !form.matches()) {
      return expression.toString();
    }
    String value = form.group(2);
    String comparison = Syntax.name(leading) + (form.group(1).equals("!=") ? " != " : " == ");
    List<String> alike = first.codes().keySet().stream().filter(value::equalsIgnoreCase).toList();
    if (alike.size() == 1) {
      return comparison + Syntax.string(alike.get(0));
    }
    if (columns.size() > 1 || value.matches("(?s).*\\s(and|or|if)\\s.*")) {
      return expression.toString();
    }
    return comparison + (first.codes().isEmpty() ? value : Syntax.string(value));
  }

  /**
   * A column of true and false is a condition, unless it is compared with those words in quotes.
   */
  private static ProgramValue value(StandIns.Coding coding, Term slot, String text) {
    if (coding.codes().isEmpty()) {
      return ProgramValue.number(slot);
    }
    Formula truth = Formula.FALSE;
    for (Map.Entry<String, Rational> entry : coding.codes().entrySet()) {
      String category = entry.getKey();
      boolean quoted = text.contains('"' + category + '"') || text.contains("'" + category + "'");
      if (quoted || !category.matches("(?i)true|false")) {
        return ProgramValue.category(slot, coding.codes());
      }
      if (category.equalsIgnoreCase("true")) {
        truth = truth.or(slot.compare(Relation.EQUAL, Term.of(entry.getValue())));
      }
    }
    return ProgramValue.truth(truth);
  }
}
