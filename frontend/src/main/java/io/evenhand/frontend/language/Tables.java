package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The distributions that are written as a table of masses. */
final class Tables {
  private final Draws draws;
  private final Evaluator evaluator;
  private final SymbolicRun run;

  Tables(Draws draws, Evaluator evaluator) {
    this.draws = draws;
    this.evaluator = evaluator;
    this.run = evaluator.run;
  }

  Term step(Expression.Call call) {
    String form = "step takes a list of (low, high, mass), as in step([(0, 1, 0.3), (1, 2, 0.7)])";
    if (call.arguments().size() != 1
        || !(call.arguments().get(0) instanceof Expression.Items list)
        || list.items().isEmpty()) {
      throw run.error(call, form);
    }
    List<Term> parameters = new ArrayList<>();
    for (Expression item : list.items()) {
      if (!(item instanceof Expression.Items piece) || piece.items().size() != 3) {
        throw run.error(item, form);
      }
      for (Expression number : piece.items()) {
        parameters.add(evaluator.number(number));
      }
    }
    return parameters.stream().anyMatch(run.parameters::occurIn)
        ? freePieces(call, parameters)
        : draws.fixed(call, Family.PIECES, parameters);
  }

  /** For pieces that an unknown or a hole sets: one uniform draw picks, and another places. */
  private Term freePieces(Expression.Call call, List<Term> parameters) {
    Term unit = draws.unit(call);
    List<Operand> places = new ArrayList<>();
    List<Term> masses = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i += 3) {
      Term width = parameters.get(i + 1).minus(parameters.get(i));
      run.hazard(
          evaluator.arithmetic.negative(width), call.start(), "the limits of step are reversed");
      places.add(Operand.number(parameters.get(i).plus(evaluator.arithmetic.times(width, unit))));
      masses.add(parameters.get(i + 2));
    }
    return byUniform(call, places, masses).tally().term(run.meter);
  }

  Operand categorical(Expression.Call call) {
    if (call.arguments().size() != 1
        || !(call.arguments().get(0) instanceof Expression.Table table)) {
      throw run.error(
          call, "categorical takes a table of masses, as in categorical({\"a\": 0.3, \"b\": 0.7})");
    }
    List<Operand> keys = new ArrayList<>();
    Map<String, Rational> categories = new LinkedHashMap<>();
    Set<Rational> numbers = new HashSet<>();
    for (Expression written : table.keys()) {
      Operand key = evaluator.value(written);
      keys.add(key);
      if (key.tally().term(run.meter) instanceof Term.Constant value) {
        int before = categories.size() + numbers.size();
        if (key.categories().isEmpty()) {
          numbers.add(value.offset());
        }
        categories.putAll(key.categories());
        if (categories.size() + numbers.size() == before) {
          throw run.error(written, run.quote(written) + " is listed twice");
        }
      }
    }
    // Constants of one kind are drawn as they are. Otherwise the draw is a position in the table.
    boolean direct =
        numbers.size() == keys.size()
            || keys.stream()
                .allMatch(
                    key -> key.categories().size() == 1 && key.categoryFlag().equals(Term.ONE));
    List<Term> masses = new ArrayList<>();
    List<Term> parameters = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Term atom = direct ? keys.get(i).tally().term(run.meter) : Term.of(i);
      masses.add(evaluator.number(table.values().get(i)));
      parameters.addAll(List.of(atom, atom, masses.get(i)));
    }
    Term drawn = draws.byCases(call, Family.PIECES, parameters);
    if (drawn == null) {
      return byUniform(call, keys, masses);
    }
    if (direct && !keys.get(0).isCondition()) {
      return categories.isEmpty() ? Operand.number(drawn) : Operand.category(drawn, categories);
    }
    Operand result = keys.get(keys.size() - 1);
    for (int i = keys.size() - 2; i >= 0; i--) {
      Formula chosen = drawn.compare(Relation.EQUAL, parameters.get(3 * i));
      result = Operand.choice(chosen, keys.get(i), result, run.meter);
    }
    return result;
  }

  /** For masses that take many values, such as p and 1 − p: they share out one uniform draw. */
  private Operand byUniform(Expression.Call call, List<Operand> keys, List<Term> masses) {
    List<Term> reached = new ArrayList<>();
    Term total = Term.ZERO;
    for (Term mass : masses) {
      run.hazard(
          evaluator.arithmetic.negative(mass),
          call.start(),
          "a mass of " + call.name() + " is negative");
      total = run.meter.built(total.plus(mass));
      reached.add(total);
    }
    String fault =
        total instanceof Term.Constant
            ? PieceChecks.faultOfTotal(call.name(), total.offset())
            : "these masses of " + call.name() + " must plainly sum to 1, as p and 1 - p do";
    if (fault != null) {
      throw run.error(call, fault);
    }
    Term point = draws.unit(call).times(total);
    Operand result = keys.get(keys.size() - 1);
    for (int i = keys.size() - 2; i >= 0; i--) {
      Formula chosen = point.compare(Relation.LESS, reached.get(i));
      result = Operand.choice(chosen, keys.get(i), result, run.meter);
    }
    return result;
  }
}
