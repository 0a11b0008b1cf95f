package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;

/** Compares numbers, conditions and categories. A string equals no number. */
final class Comparer {
  private static final int LISTED = 12;

  private final Evaluator evaluator;
  private final SymbolicRun run;

  /** An operand, and the expression that it came from. */
  private record Side(Operand operand, Expression written) {}

  Comparer(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
  }

  Formula chain(Expression.Chain chain) {
    SymbolicRun.Path before = run.path;
    List<Formula> links = new ArrayList<>(2);
    Side left = side(chain.operands().get(0));
    for (Relation relation : chain.relations()) {
      Side right = side(chain.operands().get(links.size() + 1));
      Formula link = compare(left, relation, right);
      links.add(link);
      if (link.equals(Formula.FALSE)) {
        break;
      }
      run.narrow(link);
      left = right;
    }
    run.path = before;
    return links.size() == 1 ? links.get(0) : Formula.all(links);
  }

  Formula membership(Expression.Membership membership) {
    Side element = side(membership.element());
    List<Formula> matches = new ArrayList<>();
    for (Expression option : membership.options()) {
      matches.add(equal(element, side(option)));
    }
    return Formula.any(matches);
  }

  private Side side(Expression written) {
    return new Side(evaluator.value(written), written);
  }

  private Formula compare(Side left, Relation relation, Side right) {
    if (relation == Relation.EQUAL || relation == Relation.NOT_EQUAL) {
      Formula equal = equal(left, right);
      return relation == Relation.EQUAL ? equal : equal.not();
    }
    Term a = evaluator.numeric(left.operand, left.written).term(run.meter);
    Term b = evaluator.numeric(right.operand, right.written).term(run.meter);
    run.meter.count(a.addendCount() + b.addendCount());
    return a.compare(relation, b);
  }

  private Formula equal(Side left, Side right) {
    if (right.written instanceof Expression.Category category) {
      return is(left, category);
    }
    if (left.written instanceof Expression.Category category) {
      return is(right, category);
    }
    Term a = left.operand.tally().term(run.meter);
    Term b = right.operand.tally().term(run.meter);
    run.meter.count(a.addendCount() + b.addendCount());
    if (left.operand.isCondition() && right.operand.isCondition()) {
      return Operand.nonZero(a).iff(Operand.nonZero(b));
    }
    Formula same = a.compare(Relation.EQUAL, b);
    return left.operand.categories().isEmpty() && right.operand.categories().isEmpty()
        ? same
        : left.operand.isCategory().iff(right.operand.isCategory()).and(same);
  }

  private Formula is(Side side, Expression.Category category) {
    Rational code = side.operand.categories().get(category.name());
    if (code != null) {
      return has(side.operand, true, code);
    }
    if (evaluator.names.mayHold(side.written, side.operand, category.name())) {
      return Formula.FALSE;
    }
    List<String> known = new ArrayList<>(side.operand.categories().keySet());
    String hint = Spelling.hint(category.name(), known);
    if (known.isEmpty()) {
      hint = ": it is a number";
    } else if (hint.isEmpty()) {
      List<String> shown = known.stream().limit(LISTED).map(Syntax::string).toList();
      hint = "; it can be " + String.join(", ", shown) + (known.size() > LISTED ? ", ..." : "");
    }
    throw run.error(
        category, run.quote(side.written) + " is never " + Syntax.string(category.name()) + hint);
  }

  /** Where an operand is the category with some code, or else that number. */
  Formula has(Operand operand, boolean category, Rational value) {
    Formula kind = category ? operand.isCategory() : operand.isCategory().not();
    return kind.and(operand.tally().term(run.meter).compare(Relation.EQUAL, Term.of(value)));
  }
}
