package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.cad.VariableOrder;
import io.evenhand.qe.cad.VariableOrder.Guess;
import io.evenhand.qe.covering.Covering;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.numeric.BranchAndPrune;
import io.evenhand.qe.numeric.LocalSearch;
import io.evenhand.qe.substitution.Reduction;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Satisfiability;
import io.evenhand.solver.Solution;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The methods that look for a solution, or show that there is none. Those in floating point give no
 * solution themselves: they tell a covering where to start.
 */
final class Satisfier {
  /**
   * What a method found.
   *
   * @param solution null if there is none
   * @param core then, formulas that cannot all hold
   */
  record Result(@Nullable Solution solution, List<Formula> core) {}

  private static final long ALLOWANCE = 200;

  /** The starts of local search. One that is slow to give up would only take the others' time. */
  private static final int MOST_STARTS = 500;

  /** A covering recurses once for each. */
  private static final int MOST_VARIABLES = 1_000;

  private final List<Formula> parts;
  private final Formula formula;

  /**
   * Values to try first, which a solution also gives to the variables that are not in the parts.
   */
  private final Map<Variable, Rational> start;

  private Satisfier(List<Formula> parts, Map<Variable, Rational> start) {
    this.start = start;
    this.parts = parts;
    this.formula = Formula.all(parts);
  }

  /** A solution that has been checked by substitution, or nothing if there is none. */
  static Optional<Solution> solve(Formula formula, Budget budget, Executor helper) {
    return search(formula, budget, helper).apply(budget);
  }

  /** The same, as a search that can go on under another budget when one has ended. */
  static Function<Budget, Optional<Solution>> search(Formula given, Budget first, Executor helper) {
    first.spend(1);
    Unwrapping unwrapping = new Unwrapping(given, first);
    Formula formula = unwrapping.withWitnesses(given);
    if (LinearSolver.accepts(formula)) {
      return budget -> checked(linear(formula, budget), formula, budget);
    }
    Portfolio<Result> methods =
        new Satisfier(List.of(unwrapping.withNames(formula)), Map.of()).methods(true);
    return budget -> checked(methods.run(budget, helper).solution, formula, budget);
  }

  private static Optional<Solution> checked(@Nullable Solution found, Formula of, Budget budget) {
    if (found != null && !found.holds(of, budget)) {
      throw new IllegalStateException("a solution fails when it is substituted into " + of);
    }
    return Optional.ofNullable(found);
  }

  private static @Nullable Solution linear(Formula formula, Budget budget) {
    LinearSolver solver = new LinearSolver();
    solver.add(formula);
    Map<Variable, Rational> model = model(solver, budget);
    return model == null ? null : new ExactSolution(model);
  }

  /** Null if there is none. */
  static @Nullable Map<Variable, Rational> model(LinearSolver solver, Budget budget) {
    Satisfiability result = solver.check(budget);
    if (result instanceof Satisfiability.Unknown unknown) {
      throw new Budget.ExhaustedException(unknown.limit());
    }
    return result instanceof Satisfiability.Sat sat ? sat.model() : null;
  }

  /** The methods for comparisons that must all hold. A core is some of them. */
  static Portfolio<Result> ofCase(List<Formula> comparisons, Map<Variable, Rational> start) {
    return new Satisfier(comparisons, start).methods(false);
  }

  private Portfolio<Result> methods(boolean whole) {
    Portfolio<Result> methods = new Portfolio<>();
    boolean quantified = formula.has(Node.Feature.QUANTIFIER);
    methods.with(2 * ALLOWANCE, new Cylindrical(Guess.DEGREE, start));
    methods.with(ALLOWANCE, new Intervals());
    if (!quantified && formula.variables().size() <= LocalSearch.MOST_VARIABLES) {
      methods.with(ALLOWANCE / 2, new Descents());
    }
    methods.with(ALLOWANCE, new Cylindrical(Guess.DEGREE_SUM, Map.of()));
    methods.with(ALLOWANCE / 2, new Cylindrical(Guess.AS_WRITTEN, Map.of()));
    if (quantified) {
      return methods.with(2 * ALLOWANCE, this::eliminate);
    }
    methods.with(ALLOWANCE / 2, this::substitute);
    return whole ? methods.with(ALLOWANCE * caseShare(), new CaseSearch(formula)) : methods;
  }

  /** The more junctions a formula has, the less the other methods can do with it. */
  private long caseShare() {
    List<Node> nodes = Node.postOrder(List.of(formula));
    return 1 + Math.min(31, nodes.stream().filter(Formula.Junction.class::isInstance).count() / 16);
  }

  private Result eliminate(Meter meter) {
    Formula plain = QuantifierElimination.eliminate(formula, meter.budget());
    return new Result(solve(plain, meter.budget(), Portfolio.ALONE).orElse(null), parts);
  }

  /** Virtual substitution may refute the formula. It keeps no values, so it can do no more. */
  private @Nullable Result substitute(Meter meter) {
    PolynomialTranslation translation = new PolynomialTranslation(Opening.CLOSED, meter);
    Condition body = translation.condition(formula);
    Condition rest = Reduction.quadratic(translation.closure(body), meter);
    return rest.is(true) || Covering.holds(rest, meter) ? null : new Result(null, parts);
  }

  /**
   * A covering in one order of the variables, which first tries some values. Without any, it leaves
   * an order that an earlier guess gives too.
   */
  private final class Cylindrical implements Function<Meter, @Nullable Result> {
    private final Guess guess;
    private final Map<Variable, Rational> hints;
    private @Nullable Function<Meter, @Nullable Result> search;

    Cylindrical(Guess guess, Map<Variable, Rational> hints) {
      this.guess = guess;
      this.hints = hints;
    }

    @Override
    public @Nullable Result apply(Meter meter) {
      search = search == null ? prepare(meter) : search;
      return search.apply(meter);
    }

    private Function<Meter, @Nullable Result> prepare(Meter meter) {
      PolynomialTranslation translation = new PolynomialTranslation(Opening.CLOSED, meter);
      SortedSet<Variable> declared = formula.variables();
      if (declared.size() > MOST_VARIABLES) {
        throw new UnsupportedFormulaException(
            "a nonlinear formula has more variables than the limit of " + MOST_VARIABLES);
      }
      // This numbers the variables in their own order.
      declared.forEach(translation::polynomial);
      List<Condition> conditions = parts.stream().map(translation::condition).toList();
      Condition whole = Condition.all(conditions);
      VariableOrder order = new VariableOrder(whole, guess);
      for (Guess earlier : hints.isEmpty() ? EnumSet.range(Guess.DEGREE, guess) : Set.<Guess>of()) {
        if (earlier != guess && order.isLike(new VariableOrder(whole, earlier))) {
          return unused -> null;
        }
      }
      List<Variable> variables = new ArrayList<>();
      List<Rational> first = new ArrayList<>();
      for (int level = 0; level < order.freeLevels(); level++) {
        variables.add(translation.variable(order.variable(level)));
        if (!hints.isEmpty()) {
          first.add(hints.getOrDefault(variables.get(level), Rational.ZERO));
        }
      }
      Covering covering = new Covering(first, meter);
      return unused -> {
        Covering.Found found = covering.satisfy(order.levelled(), order.freeLevels());
        if (found.witness() != null) {
          return new Result(new ExactSolution(start, variables, found.witness()), List.of());
        }
        return new Result(null, parts.size() == 1 ? parts : core(conditions, order, found.core()));
      };
    }

    /**
     * The parts that have a polynomial of the core. Joining conditions merges only atoms of one
     * polynomial, so the other parts added nothing that was used.
     */
    private List<Formula> core(List<Condition> conditions, VariableOrder order, Set<Atom> used) {
      Set<Polynomial> polynomials = new HashSet<>();
      for (Atom atom : used) {
        polynomials.add(((Atom) order.restore(atom)).polynomial());
      }
      List<Formula> core = new ArrayList<>();
      for (int i = 0; i < parts.size(); i++) {
        Condition own = conditions.get(i);
        if (used.isEmpty()
            || !(own instanceof Atom atom)
            || polynomials.contains(atom.polynomial())) {
          core.add(parts.get(i));
        }
      }
      return core;
    }
  }

  /** Intervals, and then a covering that starts in the box that they could not empty. */
  private final class Intervals implements Function<Meter, @Nullable Result> {
    private @Nullable BranchAndPrune boxes;
    private @Nullable Cylindrical guided;

    @Override
    public @Nullable Result apply(Meter meter) {
      boxes = boxes == null ? new BranchAndPrune(formula, meter) : boxes;
      if (guided == null) {
        Map<Variable, Rational> left = boxes.search();
        if (left == null) {
          return new Result(null, parts);
        }
        guided = new Cylindrical(Guess.DEGREE, left);
      }
      return guided.apply(meter);
    }
  }

  /** Local search. Each point that it finds guides a covering for the rest of a turn. */
  private final class Descents implements Function<Meter, @Nullable Result> {
    private @Nullable LocalSearch search;
    private int starts;
    private int found;
    private final List<Guess> orders = List.of(Guess.values());

    @Override
    public @Nullable Result apply(Meter meter) {
      search = search == null ? new LocalSearch(formula, meter) : search;
      while (starts++ < MOST_STARTS) {
        Map<Variable, Rational> near = search.descend();
        if (near != null) {
          return new Cylindrical(orders.get(found++ % orders.size()), near).apply(meter);
        }
      }
      return null;
    }
  }
}
