package io.evenhand.frontend.model.value;

import io.evenhand.frontend.model.value.Content.Known;
import io.evenhand.frontend.model.value.Content.Real;
import io.evenhand.frontend.model.value.Content.Text;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a runtime holds in one place, for all inputs at once: a list of cases, exactly one of which
 * applies. In each, the value is missing, a text, a known number or a number that varies.
 *
 * <p>Encoders, imputers and scalers act case by case. So a tree's test behind any of them is still
 * a plain condition on one column. A value remembers its results, and is for one thread.
 */
public final class Value {
  /** Beyond this many cases, a number is folded into one term, lest the cases multiply. */
  private static final int MOST_CASES = 4096;

  private static final int MOST_VARYING_CASES = 4;

  private record Question(Relation relation, double level, boolean ifMissing) {}

  /**
   * The column that a value comes from.
   *
   * @param categories none unless it is text
   * @param exact whether those are spelt as the model spells them
   */
  public record Origin(String column, List<String> categories, boolean exact) {}

  private final List<Case> cases;
  private final @Nullable Origin origin;
  private @Nullable Term term;
  private @Nullable Map<Question, Split> answers;

  private Value(List<Case> cases, @Nullable Origin origin) {
    this.cases = cases;
    this.origin = origin;
  }

  private static Value always(Content content) {
    return new Value(List.of(new Case(Formula.TRUE, content)), null);
  }

  public static Value absent() {
    return always(Content.MISSING);
  }

  /** A constant; NaN is missing. */
  public static Value of(double number) {
    return always(Content.number(number));
  }

  public static Value of(String text) {
    return always(new Text(text, false));
  }

  /** A category that matches only its own spelling. */
  public static Value exactly(String text) {
    return always(new Text(text, true));
  }

  public static Value of(Term term, Formula missing) {
    return joined(
        List.of(new Case(missing, Content.MISSING), new Case(missing.not(), new Real(term))), null);
  }

  /** 1 where the condition holds, else 0. */
  public static Value indicator(Formula condition) {
    return select(condition, of(1), of(0));
  }

  public static Value select(Formula condition, Value then, Value otherwise) {
    return oneOf(List.of(condition, condition.not()), List.of(then, otherwise));
  }

  /** The value whose condition holds. Exactly one of the conditions must hold, for any input. */
  public static Value oneOf(List<Formula> conditions, List<Value> values) {
    List<Case> all = new ArrayList<>();
    Origin origin = null;
    for (int i = 0; i < values.size(); i++) {
      origin = origin == null ? values.get(i).origin : origin;
      for (Case inner : values.get(i).cases) {
        all.add(new Case(conditions.get(i).and(inner.when()), inner.content()));
      }
    }
    Value value = joined(all, origin);
    long varying = value.cases.stream().filter(each -> each.content() instanceof Real).count();
    return (varying > MOST_VARYING_CASES || value.cases.size() > MOST_CASES) && !value.hasText()
        ? of(value.term(), value.unusable())
        : value;
  }

  private static Value joined(List<Case> all, @Nullable Origin origin) {
    return new Value(Case.join(all), origin);
  }

  public Value from(Origin column) {
    return new Value(cases, column);
  }

  public @Nullable Origin origin() {
    return origin;
  }

  /** The value's name in a message. */
  public String describe() {
    return origin == null ? "a computed value" : "the column " + Phrases.quote(origin.column);
  }

  public boolean hasText() {
    return cases.stream().anyMatch(each -> each.content() instanceof Text);
  }

  /** Whether it takes more than a list of constants. */
  public boolean varies() {
    return cases.stream().anyMatch(each -> each.content() instanceof Real);
  }

  /** The constants that it takes, by name. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Case each : cases) {
      if (each.content() instanceof Text text) {
        names.add(text.text());
      } else if (each.content() instanceof Known known) {
        names.add(RuntimeNumbers.name(known.number()));
      }
    }
    return names;
  }

  /** The number, if it is the same for all inputs; NaN if it is always missing. */
  public OptionalDouble constant() {
    if (cases.size() == 1 && cases.get(0).content() instanceof Known known) {
      return OptionalDouble.of(known.number());
    }
    return missing().equals(Formula.TRUE) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  public Formula missing() {
    return whereContent(Content.MISSING::equals);
  }

  /** Where it is missing or infinite, so that {@link #term} means nothing. */
  public Formula unusable() {
    return whereContent(content -> !Content.isUsable(content));
  }

  /** Where it is a known number with a fraction. */
  public Formula fractional() {
    return whereContent(
        content -> content instanceof Known known && known.number() != Math.rint(known.number()));
  }

  private Formula whereContent(Predicate<Content> wanted) {
    Formula found = Formula.FALSE;
    for (Case each : cases) {
      found = wanted.test(each.content()) ? found.or(each.when()) : found;
    }
    return found;
  }

  /** The number, in real arithmetic. */
  public Term term() {
    if (term == null) {
      term = Case.fold(numeric().cases);
    }
    return term;
  }

  private Value map(UnaryOperator<Content> change) {
    List<Case> changed = new ArrayList<>();
    for (Case each : cases) {
      changed.add(new Case(each.when(), change.apply(each.content())));
    }
    return joined(changed, origin);
  }

  /** This value with each text as the number that it spells; true is 1. */
  public Value numeric() {
    return hasText() ? mapText(text -> of(spelt(text))) : this;
  }

  private double spelt(String text) {
    double number = RuntimeNumbers.spelt(text);
    if (Double.isNaN(number)) {
      throw new ModelFault(
          "the model needs numbers from %s, which holds %s; encode it as it was for training"
              .formatted(describe(), Phrases.quote(text)));
    }
    return number;
  }

  /** Replaces each text by a constant. The result no longer shows its column's categories. */
  public Value mapText(Function<String, Value> table) {
    return replaceText(text -> table.apply(text.text()));
  }

  Value replaceText(Function<Text, Value> table) {
    Value mapped = map(old -> old instanceof Text text ? table.apply(text).sole() : old);
    return new Value(mapped.cases, null);
  }

  private Content sole() {
    if (cases.size() != 1) {
      throw ModelFault.unsupported("a table whose entries depend on the input");
    }
    return cases.get(0).content();
  }

  /** This value, or the other where this is missing. */
  public Value orElse(Value other) {
    if (other.cases.size() == 1) {
      return map(old -> old.equals(Content.MISSING) ? other.sole() : old);
    }
    List<Case> all = new ArrayList<>(cases);
    all.removeIf(each -> each.content().equals(Content.MISSING));
    Formula missing = missing();
    other.cases.forEach(each -> all.add(new Case(missing.and(each.when()), each.content())));
    return oneOf(List.of(Formula.TRUE), List.of(joined(all, origin)));
  }

  /** This value, but missing where the condition holds. */
  public Value unless(Formula condition) {
    return condition.equals(Formula.FALSE) ? this : select(condition, absent(), this);
  }

  /**
   * Applies a monotone function.
   *
   * @param runtime the function as the runtime computes it
   * @param real the function in real arithmetic, or null if no term can express it
   */
  public Value monotone(DoubleUnaryOperator runtime, @Nullable UnaryOperator<Term> real) {
    return numeric()
        .map(
            old -> {
              if (old instanceof Real varying) {
                Term before = varying.term();
                return varying.then(
                    runtime, real == null || before == null ? null : real.apply(before));
              }
              return old instanceof Known known
                  ? Content.number(runtime.applyAsDouble(known.number()))
                  : old;
            });
  }

  /** Rounded to float32. */
  public Value single() {
    return monotone(RuntimeNumbers::single, UnaryOperator.identity());
  }

  /** Compares with a constant as the runtime does, after all its rounding. */
  public Split compare(Relation relation, double level, boolean ifMissing) {
    if (answers == null) {
      answers = new HashMap<>();
    }
    return answers.computeIfAbsent(
        new Question(relation, level, ifMissing),
        question -> split(content -> compare(content, relation, level), ifMissing));
  }

  /** Compares with a constant; false where this is missing. */
  public Formula is(Relation relation, double level) {
    return compare(relation, level, false).formula();
  }

  private Formula compare(Content content, Relation relation, double level) {
    if (Double.isNaN(level)) {
      return Formula.of(relation == Relation.NOT_EQUAL);
    }
    if (content instanceof Real real) {
      return real.compare(relation, level);
    }
    double number = content instanceof Text text ? spelt(text.text()) : ((Known) content).number();
    return Formula.of(relation.holds(Double.compare(number, level + 0.0)));
  }

  /** Whether it is, or with {@code inside} false is not, one of some categories. */
  public Split among(Categories wanted, boolean inside, boolean ifMissing) {
    return split(
        content -> {
          Formula found;
          if (content instanceof Real real) {
            found =
                Formula.any(
                    wanted.numbers().stream().map(k -> real.compare(Relation.EQUAL, k)).toList());
          } else if (content instanceof Text text) {
            found = Formula.of(wanted.indexOf(text) >= 0);
          } else {
            found = Formula.of(wanted.numbers().contains(((Known) content).number()));
          }
          return inside ? found : found.not();
        },
        ifMissing);
  }

  /** Whether it is this category; false where it is missing. */
  public Formula is(String category) {
    return among(new Categories(List.of(category)), true, false).formula();
  }

  /** Whether, with its fraction dropped, it is one of some codes, which are in ascending order. */
  public Formula hasCode(int[] codes, boolean ifMissing) {
    return split(
            content -> {
              List<Formula> runs = new ArrayList<>();
              for (int from = 0, to = 0; to < codes.length; from = ++to) {
                while (to + 1 < codes.length && codes[to + 1] <= codes[to] + 1L) {
                  to++;
                }
                runs.add(
                    compare(content, Relation.AT_LEAST, codes[from])
                        .and(compare(content, Relation.LESS, codes[to] + 1.0)));
              }
              return Formula.any(runs);
            },
            ifMissing)
        .formula();
  }

  private Split split(Function<Content, Formula> test, boolean ifMissing) {
    return Case.split(this, cases, test, ifMissing);
  }
}
