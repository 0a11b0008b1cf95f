package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.program.Group;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the groups: one for each combination of the values of some attributes. */
final class Grouping {
  private final Evaluator evaluator;
  private final SymbolicRun run;

  Grouping(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
  }

  static boolean isOneCondition(List<Operand> attributes) {
    return attributes.size() == 1 && attributes.get(0).isCondition();
  }

  List<Group> groups(List<Expression> written, List<Operand> attributes) {
    List<Group> groups = List.of();
    for (int i = 0; i < attributes.size(); i++) {
      List<Group> levels = levels(written.get(i), attributes.get(i));
      long count = (long) Math.max(1, groups.size()) * levels.size();
      Limit.GROUPS.check(count, run.source, written.get(i).start());
      List<Group> combined = new ArrayList<>();
      for (Group group : groups) {
        for (Group level : levels) {
          combined.add(
              new Group(group.name() + ", " + level.name(), group.members().and(level.members())));
        }
      }
      groups = i == 0 ? levels : combined;
    }
    return List.copyOf(groups);
  }

  private List<Group> levels(Expression written, Operand attribute) {
    String name = written instanceof Expression.Name bare ? bare.name() : run.source.quote(written);
    Term term = attribute.tally().term(run.meter);
    if (attribute.isCondition()) {
      Formula members = Operand.nonZero(term);
      String rest = written instanceof Expression.Name ? "not " + name : "not (" + name + ")";
      return List.of(new Group(name, members), new Group(rest, members.not()));
    }
    List<Group> levels = new ArrayList<>();
    for (Map.Entry<String, Rational> category : attribute.categories().entrySet()) {
      Formula members = evaluator.comparer.has(attribute, true, category.getValue());
      levels.add(new Group(name + " = " + category.getKey(), members));
    }
    if (!attribute.categoryFlag().equals(Term.ONE)) {
      Set<Rational> values = new Atoms(run.draws, run.meter).values(term);
      if (values == null) {
        throw run.error(
            written,
            run.quote(written)
                + " has too many values to give a group to each; write a condition on it, such as "
                + name
                + " >= 40");
      }
      for (Rational value : values) {
        Formula members = evaluator.comparer.has(attribute, false, value);
        levels.add(new Group(name + " = " + PieceChecks.decimal(value), members));
      }
    }
    return levels;
  }
}
