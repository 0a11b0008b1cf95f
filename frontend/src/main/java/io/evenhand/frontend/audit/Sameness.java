package io.evenhand.frontend.audit;

import io.evenhand.api.Criterion;
import io.evenhand.api.Result;
import io.evenhand.frontend.language.Atoms;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.roles.Counterparts;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.roles.StandIns.Drawn;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;

/**
 * Individual fairness on a population, as an assertion about the model's counterparts of a person.
 */
final class Sameness {
  private Sameness() {}

  /** Where a decision over some slots is the same under every value of the named columns. */
  static Formula of(
      Formula selected,
      StandIns slots,
      List<Drawn> inputs,
      List<String> columns,
      Program people,
      Budget budget) {
    List<String> names = inputs.stream().map(input -> input.coding().name()).toList();
    List<List<Rational>> values =
        columns.stream().map(name -> values(inputs.get(names.indexOf(name)), people)).toList();
    List<Formula> decisions = new ArrayList<>();
    for (List<Rational> put : Counterparts.combinations(people.source(), columns, values)) {
      List<Drawn> changed = new ArrayList<>(inputs);
      for (int c = 0; c < put.size(); c++) {
        int at = names.indexOf(columns.get(c));
        changed.set(at, new Drawn(inputs.get(at).coding(), Term.of(put.get(c)), Formula.FALSE));
      }
      decisions.add(slots.filledWith(changed, budget).rewrite(selected));
    }
    List<Formula> distinct = decisions.stream().distinct().toList();
    return distinct.size() < 2
        ? Formula.TRUE
        : Formula.all(distinct).or(Formula.all(distinct.stream().map(Formula::not).toList()));
  }

  private static List<Rational> values(Drawn column, Program people) {
    if (!column.coding().codes().isEmpty()) {
      return List.copyOf(column.coding().codes().values());
    }
    SortedSet<Rational> atoms = Atoms.of(column.value(), people.draws());
    if (atoms == null) {
      throw Counterparts.tooMany(people.source(), List.of(column.coding().name()));
    }
    atoms.removeIf(
        atom -> column.value().compare(Relation.EQUAL, Term.of(atom)).equals(column.missing()));
    return List.copyOf(atoms);
  }

  /**
   * The program that asserts this first, of those whom the given one compares, and has no groups.
   */
  static Program asserted(Formula same, Program compared, BigDecimal epsilon) {
    String name = Criteria.name(Criterion.INDIVIDUAL);
    Formula given = compared.assumption().and(compared.fairness().qualified());
    BigDecimal least = BigDecimal.ONE.subtract(epsilon);
    List<Claim> claims = new ArrayList<>(compared.claims());
    claims.add(
        0,
        new Claim.Assert(
            name,
            new Postcondition.Compare(
                new Quantity.Probability(
                    "Pr[the same decision | compared]", new Question(same, given)),
                Relation.AT_LEAST,
                new Quantity.Constant(least.toPlainString(), Interval.of(Rational.of(least))))));
    return compared.asking(compared.hazards(), Fairness.NONE, claims);
  }

  /** The findings of that program, where the first stands for the criterion. */
  static List<Result.Finding> asCriterion(List<Result.Finding> findings) {
    List<Result.Finding> all = new ArrayList<>(findings);
    Result.Finding own = all.get(0);
    all.set(
        0,
        new Findings.Finding(
            Result.Finding.Kind.CRITERION, own.name(), own.verdict(), own.bounds(), own.reason()));
    return List.copyOf(all);
  }
}
