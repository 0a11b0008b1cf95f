package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.program.Group;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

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
      Set<Rational> values = values(term);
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

  /** Every value that a term may take, and perhaps some more; null if there are too many. */
  private @Nullable Set<Rational> values(Term root) {
    Map<Node, Set<Rational>> known = new HashMap<>();
    for (Node node : Node.postOrder(List.of(root), part -> part instanceof Term)) {
      if (node instanceof Term term) {
        Set<Rational> values = fromParts(term, known);
        if (values == null || values.size() > Limit.GROUPS.most()) {
          return null;
        }
        known.put(term, values);
      }
    }
    return known.get(root);
  }

  private @Nullable Set<Rational> fromParts(Term term, Map<Node, Set<Rational>> known) {
    if (term instanceof Variable variable) {
      List<Rational> atoms = ParameterCases.atoms(run.draws.get(variable));
      return atoms == null ? null : new TreeSet<>(atoms);
    }
    if (term instanceof Term.Choice choice) {
      Set<Rational> both = new TreeSet<>(Objects.requireNonNull(known.get(choice.then())));
      both.addAll(Objects.requireNonNull(known.get(choice.otherwise())));
      run.meter.count(both.size());
      return both;
    }
    if (term instanceof Term.Call) {
      return null;
    }
    boolean adds = term instanceof Sum || term instanceof Term.Constant;
    Set<Rational> values = Set.of(adds ? term.offset() : Rational.ONE);
    for (int i = 0; i < term.childCount() && values.size() <= Limit.GROUPS.most(); i++) {
      Set<Rational> next = new TreeSet<>();
      for (Rational part : Objects.requireNonNull(known.get(term.child(i)))) {
        Term factor = Term.of(part);
        if (term instanceof Product product) {
          if (Math.abs((long) product.exponent(i)) * part.bitLength() > Limit.NUMBER_BITS.most()) {
            return null;
          }
          factor = factor.pow(product.exponent(i));
        }
        for (Rational value : values) {
          Rational made =
              adds ? value.plus(part.times(term.coefficient(i))) : value.times(factor.offset());
          next.add(run.meter.built(Term.of(made)).offset());
        }
      }
      values = next;
    }
    return values;
  }
}
