package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A loop's variables at the start of every round from some one on. They start as they are there,
 * and whatever a round changes of them becomes any number. Once a round that starts from this state
 * changes nothing more, by induction no round does.
 */
final class LoopState {
  private final SymbolicRun run;
  private final Expression loop;
  private final Map<String, Operand> values = new LinkedHashMap<>();

  /** The terms that this state has let go. Each stands in one place. */
  private final Set<Term> open = new HashSet<>();

  private boolean widened;

  LoopState(SymbolicRun run, Expression loop, Scope scope, Set<String> assigned) {
    this.run = run;
    this.loop = loop;
    assigned.forEach(name -> values.put(name, scope.get(name)));
  }

  Map<String, Operand> values() {
    return values;
  }

  /** Takes in the variables after a round, and says whether it had to grow for that. */
  boolean cover(Scope after) {
    widened = false;
    values.replaceAll((name, own) -> covering(own, after.get(name)));
    return widened;
  }

  private Operand covering(Operand own, Operand next) {
    // This joins the strings, and knows what is a condition.
    Operand either = Operand.choice(anyCondition(), own, next, run.meter);
    widened |=
        either.isCondition() != own.isCondition() || !either.categories().equals(own.categories());
    return new Operand(
        new GrowingSum(covering(own.tally().term(run.meter), next.tally().term(run.meter), false)),
        either.isCondition(),
        either.categories(),
        covering(own.categoryFlag(), next.categoryFlag(), true),
        covering(own.unsetFlag(), next.unsetFlag(), true));
  }

  private Term covering(Term own, Term next, boolean flag) {
    if (own.equals(next) || open.contains(own)) {
      return own;
    }
    Term any = flag ? Operand.flag(anyCondition()) : run.anyNumber(loop);
    open.add(any);
    widened = true;
    return any;
  }

  private Formula anyCondition() {
    return run.anyNumber(loop).compare(Relation.GREATER, Term.ZERO);
  }
}
