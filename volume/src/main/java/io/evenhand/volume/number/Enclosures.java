package io.evenhand.volume.number;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** Evaluates terms in interval arithmetic, and remembers the results. For one thread. */
public final class Enclosures {
  /** Exact fractions longer than this are not worth their arithmetic. */
  private static final int EXACT_BITS = 1024;

  private final Function<Variable, Interval> ranges;
  private final Predicate<Term> rarelyZero;
  private final Map<Node, Interval> known = new HashMap<>();

  public Enclosures(Function<Variable, Interval> ranges) {
    this(ranges, term -> false);
  }

  /**
   * Leaves out the points at which some divisors, or arguments of logarithms, are zero.
   *
   * @param rarelyZero whether the zeros of such a term are of no account
   */
  public Enclosures(Function<Variable, Interval> ranges, Predicate<Term> rarelyZero) {
    this.ranges = ranges;
    this.rarelyZero = rarelyZero;
  }

  /** Encloses a term without variables, such as log 2. */
  public static Interval ofConstant(Term term) {
    return term instanceof Term.Constant
        ? Interval.of(term.offset())
        : new Enclosures(variable -> Interval.ALL).of(term);
  }

  /** Encloses every value that a term takes while its variables are in their ranges. */
  public Interval of(Term root) {
    for (Node node :
        Node.postOrder(List.of(root), part -> part instanceof Term && !known.containsKey(part))) {
      if (node instanceof Term term && !known.containsKey(term)) {
        Interval range = fromParts(term);
        boolean keep = range.exact() == null || range.exact().bitLength() <= EXACT_BITS;
        known.put(term, keep ? range : range.rounded());
      }
    }
    return get(root);
  }

  private Interval get(Term term) {
    return Objects.requireNonNull(known.get(term));
  }

  private Interval fromParts(Term term) {
    if (term instanceof Variable variable) {
      return ranges.apply(variable);
    }
    if (term instanceof Term.Choice choice) {
      return ofChoice(choice, get(choice.then()), get(choice.otherwise()));
    }
    if (term instanceof Term.Call call) {
      return call.function() == Smooth.LOG
              && get(call.argument()).lower() == 0
              && onlyNearsZero(call.argument())
          ? Elementary.log(get(call.argument()))
          : Elementary.apply(call.function(), get(call.argument()));
    }
    if (term instanceof Product product) {
      Interval range = Interval.ONE;
      for (int i = 0; i < product.childCount(); i++) {
        range = range.times(power(product.child(i), product.exponent(i)));
      }
      return range;
    }
    Interval range = Interval.of(term.offset());
    for (int i = 0; i < term.addendCount(); i++) {
      range = range.plus(get(term.addend(i)).times(Interval.of(term.coefficient(i))));
    }
    return range;
  }

  private Interval power(Term base, int exponent) {
    Interval range = get(base).rounded();
    return exponent < 0 && onlyNearsZero(base)
        ? Interval.ONE.dividedBy(range.pow(Math.negateExact(exponent)))
        : range.pow(exponent);
  }

  /** Whether a term's range ends at zero, and that end is of no account. */
  private boolean onlyNearsZero(Term term) {
    Interval range = get(term);
    return (range.lower() == 0) != (range.upper() == 0) && rarelyZero.test(term);
  }

  /** Sees {@code max}, {@code min} and {@code abs} for what they are. */
  private static Interval ofChoice(Term.Choice choice, Interval then, Interval otherwise) {
    if (choice.condition() instanceof Comparison condition && mayBeSignTest(condition, choice)) {
      Term lead = choice.then().minus(choice.otherwise());
      if (isSignTest(condition, lead)) {
        Interval larger = then.max(otherwise);
        boolean absolute = choice.then().plus(choice.otherwise()).equals(Term.ZERO);
        return absolute ? larger.max(Interval.ZERO) : larger;
      }
      if (isSignTest(condition, lead.negate())) {
        return then.min(otherwise);
      }
    }
    return then.hull(otherwise);
  }

  /** Spares the nodes of a decision tree the arithmetic: their branches add up nothing tested. */
  private static boolean mayBeSignTest(Comparison condition, Term.Choice choice) {
    Term tested = condition.term().addend(0);
    for (Term branch : List.of(choice.then(), choice.otherwise())) {
      for (int i = 0; i < branch.addendCount(); i++) {
        if (branch.addend(i).equals(tested)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a condition says that a term is above zero, or at least zero. */
  public static boolean isSignTest(Formula condition, Term term) {
    return condition.equals(term.compare(Relation.GREATER, Term.ZERO))
        || condition.equals(term.compare(Relation.AT_LEAST, Term.ZERO));
  }
}
