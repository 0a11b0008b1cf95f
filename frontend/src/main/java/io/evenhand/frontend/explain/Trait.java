package io.evenhand.frontend.explain;

import io.evenhand.frontend.data.Cells;
import io.evenhand.frontend.fit.PopulationFormat;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A variable that describes a person, under the user's name for it.
 *
 * @param categories the code of each string that it may be; none for a number
 * @param missing where it has no value
 */
record Trait(String name, Term term, Map<String, Rational> categories, Formula missing) {
  static final int MOST = 200;

  /**
   * The columns that an audited model reads. In a program, the variables that draw something of
   * their own, which leaves out scores and decisions that are merely computed from others.
   */
  static List<Trait> of(Basis basis, Budget budget) {
    Map<String, ProgramValue> values = basis.program().values();
    List<Trait> traits = new ArrayList<>();
    Set<Variable> seen = new HashSet<>();
    for (Map.Entry<String, ProgramValue> entry : values.entrySet()) {
      budget.spend(1);
      String name = entry.getKey();
      boolean wanted = basis.inputs().contains(name);
      if (basis.inputs().isEmpty()) {
        for (Variable draw : entry.getValue().term().variables()) {
          wanted |= seen.add(draw) || draw.name().equals(name);
        }
      }
      if (wanted && traits.size() < MOST) {
        add(name, entry.getValue(), values, traits);
      }
    }
    return traits;
  }

  private static void add(
      String name, ProgramValue value, Map<String, ProgramValue> values, List<Trait> traits) {
    Formula missing = value.unset();
    ProgramValue flag = values.get(PopulationFormat.missingFlag(name));
    if (flag != null) {
      missing = missing.or(flag.term().compare(Relation.NOT_EQUAL, Term.ZERO));
    }
    // Markers such as "?" are missing numbers. Among other strings, they are one more category.
    boolean numeric = value.categories().keySet().stream().allMatch(Cells::isMissing);
    if (numeric) {
      missing = missing.or(value.isCategory());
    }
    // A number for some and a string for others has no short description.
    boolean mixed = !numeric && !value.isCategory().or(value.unset()).equals(Formula.TRUE);
    if (!mixed
        && !value.term().has(Node.Feature.QUANTIFIER)
        && !missing.has(Node.Feature.QUANTIFIER)) {
      traits.add(new Trait(name, value.term(), numeric ? Map.of() : value.categories(), missing));
    }
  }

  /** The value that the simulation's person has; NaN if it is missing. */
  double valueIn(SimulatedPeople simulation) {
    return simulation.holds(missing) ? Double.NaN : simulation.value(term);
  }
}
