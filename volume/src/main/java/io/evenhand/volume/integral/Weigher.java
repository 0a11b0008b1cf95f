package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chances of a question's two outcomes as functions of the shared draws. Given those, the
 * other draws are still independent, and four rules take the question apart:
 *
 * <ul>
 *   <li>Parts that share no other draw multiply.
 *   <li>A sum of such parts, each with a few values, is a short convolution.
 *   <li>A comparison in the shared draws alone, or a draw with atoms, is taken case by case.
 *   <li>A draw without atoms, or a sum of them, is integrated out by {@link Elimination}.
 * </ul>
 *
 * <p>What is left of a question is remembered, so cases that meet again are weighed once.
 */
final class Weigher {
  /** The positions in the weight of Pr[given and event] and Pr[given and not event]. */
  record Outcomes(int yes, int no) {}

  private static final Outcomes NEITHER = new Outcomes(Weight.ZERO, Weight.ZERO);
  private static final int MOST_NESTING = 300;
  private static final int MOST_OPERATIONS = 200_000;
  private static final int MOST_CASES = 256;

  final Sharing sharing;
  final Weight weight;
  private final Budget budget;
  private final Elimination elimination;
  private final Map<Branch, Outcomes> known = new HashMap<>();
  private long visitsLeft;
  private int nesting;

  /** Gives up after it has visited a number of nodes. */
  Weigher(List<Variable> shared, Cell cell, long visits, Budget budget) {
    this.sharing = new Sharing(shared);
    this.weight = new Weight(shared, cell);
    this.visitsLeft = visits;
    this.budget = budget;
    this.elimination = new Elimination(this);
  }

  /** Whether any draw was integrated out between ends that move with the shared draws. */
  boolean isSmoothed() {
    return elimination.isUsed();
  }

  Outcomes of(Branch branch) {
    if (branch.given().equals(Formula.FALSE)) {
      return NEITHER;
    }
    if (branch.event() instanceof Formula.Truth truth) {
      int given =
          branch.given().equals(Formula.TRUE)
              ? Weight.ONE
              : chance(branch.given(), branch.cell()).yes;
      return truth.value() ? new Outcomes(given, Weight.ZERO) : new Outcomes(Weight.ZERO, given);
    }
    Outcomes outcomes = known.get(branch);
    if (outcomes == null) {
      outcomes = nested(() -> weigh(branch));
      known.put(branch, outcomes);
    }
    return outcomes;
  }

  Outcomes chance(Formula event, Cell cell) {
    return of(new Branch(Formula.TRUE, event, cell));
  }

  /** Goes one level deeper, within the limits. */
  Outcomes nested(Supplier<Outcomes> work) {
    if (++nesting > MOST_NESTING) {
      throw new Sharing.TangledException(Set.of());
    }
    Outcomes outcomes = work.get();
    nesting--;
    return outcomes;
  }

  void count(long visits) {
    budget.spend((visitsLeft >> 5) - ((visitsLeft - visits) >> 5));
    visitsLeft -= visits;
    if (visitsLeft < 0 || weight.size() > MOST_OPERATIONS) {
      throw new Sharing.TangledException(Set.of());
    }
  }

  private Outcomes weigh(Branch branch) {
    List<Comparison> tests = tests(branch);
    Outcomes outcomes = product(branch);
    if (outcomes == null && branch.given().equals(Formula.TRUE)) {
      outcomes = Counter.of(branch.event(), branch.cell(), this);
    }
    if (outcomes == null) {
      outcomes = cases(tests.get(0), branch, this::of);
    }
    return outcomes != null ? outcomes : elimination.of(tests.get(0), branch);
  }

  /** The comparisons that have no other inside them, in the order of reading. */
  List<Comparison> tests(Branch branch) {
    List<Node> nodes = branch.outline();
    count(4L * nodes.size());
    return Branch.innermost(nodes);
  }

  /** A disjunction is factored by its negation. Returns null if the branch is of one piece. */
  private @Nullable Outcomes product(Branch branch) {
    Formula event = branch.event();
    boolean negated = Shapes.conjuncts(event.not()).size() > 1;
    List<Formula> parts = new ArrayList<>(Shapes.conjuncts(branch.given()));
    int conditions = parts.size();
    parts.addAll(Shapes.conjuncts(negated ? event.not() : event));
    List<List<Integer>> groups = parts.size() < 2 ? List.of() : sharing.groups(parts);
    if (groups.size() < 2) {
      return null;
    }
    int all = Weight.ONE;
    int failed = Weight.ZERO;
    for (List<Integer> group : groups) {
      List<Formula> given = new ArrayList<>();
      List<Formula> required = new ArrayList<>();
      for (int i : group) {
        (i < conditions ? given : required).add(parts.get(i));
      }
      Outcomes factor = of(new Branch(Formula.all(given), Formula.all(required), branch.cell()));
      int met = given.isEmpty() ? Weight.ONE : weight.plus(factor.yes, factor.no);
      failed = weight.plus(weight.times(failed, met), weight.times(all, factor.no));
      all = weight.times(all, factor.yes);
    }
    return negated ? new Outcomes(failed, all) : new Outcomes(all, failed);
  }

  /** Splits on a test in the shared draws, or on a draw of it that has atoms. Otherwise null. */
  @Nullable Outcomes cases(Comparison test, Branch branch, Function<Branch, Outcomes> rest) {
    Set<Variable> own = sharing.own(test);
    if (own.isEmpty()) {
      return pick(
          test,
          rest.apply(branch.with(test, Formula.TRUE)),
          rest.apply(branch.with(test, Formula.FALSE)));
    }
    Variable split = null;
    double cases = 1;
    for (Variable draw : own) {
      Domain domain = branch.cell().domain(draw);
      split = split == null && !domain.isAtomless() ? draw : split;
      cases *= domain.isAtomless() ? 1 : domain.spans().size();
    }
    if (split == null) {
      return null;
    }
    Domain domain = branch.cell().domain(split);
    Domain.Halves halves = OneDraw.isThreshold(test) ? OneDraw.split(test, branch.cell()) : null;
    if (halves == null) {
      if (cases > MOST_CASES) {
        throw new Sharing.TangledException(Set.of());
      }
      halves = domain.halved();
    }
    Outcomes sum = NEITHER;
    for (Domain part : List.of(halves.yes(), halves.no())) {
      if (!part.isEmpty()) {
        Outcomes inside = rest.apply(branch.narrowed(split, part));
        sum = plus(sum, times(weight.constant(domain.chanceOf(part)), inside));
      }
    }
    return sum;
  }

  Outcomes pick(Formula test, Outcomes then, Outcomes otherwise) {
    return new Outcomes(
        weight.pick(test, then.yes, otherwise.yes), weight.pick(test, then.no, otherwise.no));
  }

  Outcomes plus(Outcomes a, Outcomes b) {
    return new Outcomes(weight.plus(a.yes, b.yes), weight.plus(a.no, b.no));
  }

  Outcomes times(int factor, Outcomes outcomes) {
    return new Outcomes(weight.times(factor, outcomes.yes), weight.times(factor, outcomes.no));
  }
}
