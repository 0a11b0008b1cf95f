package io.evenhand.volume.integral;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.draw.Gaussian;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Integrates out a draw that has no atoms and is not shared. Each comparison that uses it must be g
 * + h · draw, with g and h in the shared draws, and so puts the draw above or below −g / h. Once
 * all of them are decided the draw is gone from the question, and what has been decided is that it
 * lies between two ends. The chance of that is a difference of its tails, and ties have none.
 *
 * <p>A sum of a few such draws counts as one, if nothing uses them but through the sum.
 */
final class Elimination {
  private static final int MOST_ADDED = 3;
  private static final int MOST_KNOTS = 200;

  private final Weigher weigher;
  private final Weight weight;
  private final Map<Object, Profile> profiles = new HashMap<>();
  private boolean used;

  /** A draw that stands for a profile, and lies above some terms and below others. */
  private record Window(Variable draw, Profile profile, List<Term> floors, List<Term> ceilings) {
    Window above(Term floor) {
      return new Window(draw, profile, with(floors, floor, 1), ceilings);
    }

    Window below(Term ceiling) {
      return new Window(draw, profile, floors, with(ceilings, ceiling, -1));
    }

    private static List<Term> with(List<Term> ends, Term end, int inward) {
      List<Term> kept = new ArrayList<>(ends);
      kept.removeIf(other -> passes(end, other, inward));
      kept.add(end);
      return kept;
    }

    /** 1 if the draw is known to be above a level, −1 if below, and otherwise 0. */
    int side(Term level) {
      return floors.stream().anyMatch(floor -> passes(floor, level, 1))
          ? 1
          : ceilings.stream().anyMatch(ceiling -> passes(ceiling, level, -1)) ? -1 : 0;
    }

    private static boolean passes(Term end, Term level, int direction) {
      return end.minus(level) instanceof Term.Constant lead && lead.offset().signum() != -direction;
    }
  }

  Elimination(Weigher weigher) {
    this.weigher = weigher;
    this.weight = weigher.weight;
  }

  boolean isUsed() {
    return used;
  }

  /** Integrates out the draws of a test that are not shared. None of them has atoms. */
  Weigher.Outcomes of(Comparison test, Branch branch) {
    Term term = test.term();
    SortedSet<Variable> own = weigher.sharing.own(test);
    Variable draw = own.last();
    Map<Variable, Rational> factors = new LinkedHashMap<>(Map.of(draw, Rational.ONE));
    Branch joined = branch;
    if (own.size() > 1) {
      factors.clear();
      for (int i = 0; i < term.addendCount(); i++) {
        if (term.addend(i) instanceof Variable added && own.contains(added)) {
          factors.put(added, term.coefficient(i));
        }
      }
      if (factors.size() < own.size()) {
        throw new Sharing.TangledException(own);
      }
      // From here on, the last draw stands for the whole sum.
      Rational lead = Objects.requireNonNull(factors.get(draw));
      factors.replaceAll((added, factor) -> factor.dividedBy(lead));
      Sum.Builder rest = new Sum.Builder().add(Rational.of(2), draw);
      factors.forEach((added, factor) -> rest.add(factor.negate(), added));
      joined = branch.rewritten(Rewriter.substituting(Map.of(draw, rest.build())));
      Set<Variable> left = joined.draws();
      left.retainAll(own.headSet(draw));
      if (!left.isEmpty()) {
        throw new Sharing.TangledException(left.size() < own.size() - 1 ? left : own);
      }
    }
    return within(new Window(draw, profile(factors, branch.cell()), List.of(), List.of()), joined);
  }

  private Profile profile(Map<Variable, Rational> factors, Cell cell) {
    record Added(Domain domain, Rational factor) {}
    List<Added> added = new ArrayList<>();
    Rational variance = Rational.ZERO;
    for (Map.Entry<Variable, Rational> entry : factors.entrySet()) {
      Domain domain = cell.domain(entry.getKey());
      if (!DrawProfile.suits(domain)) {
        throw new Sharing.TangledException(Set.of());
      } else if (domain.law() instanceof Gaussian law && domain.spans().equals(law.support())) {
        variance = variance.plus(law.variance().times(entry.getValue().pow(2)));
      } else {
        added.add(new Added(domain, entry.getValue()));
      }
    }
    // Only the first is never cut short, so it should be the widest.
    added.sort(Comparator.comparingDouble(one -> -one.domain.hull().range().width()));
    if (!variance.isZero()) {
      added.add(0, new Added(Domain.whole(new Gaussian(variance)), Rational.ONE));
    }
    List<Object> key = new ArrayList<>();
    double knots = 1;
    for (Added one : added) {
      key.add(List.of(one.domain.law().identity(), one.domain.spans(), one.factor));
      knots *= one.domain.spans().size() + 1;
    }
    if (added.size() > 1 && (added.size() > MOST_ADDED || knots > MOST_KNOTS)) {
      throw new Sharing.TangledException(factors.keySet());
    }
    Profile sum = profiles.get(key);
    if (sum == null) {
      sum = new DrawProfile(added.get(0).domain, added.get(0).factor);
      for (Added one : added.subList(1, added.size())) {
        sum = new SumProfile(sum, new DrawProfile(one.domain, one.factor));
      }
      profiles.put(key, sum);
    }
    return sum;
  }

  private Weigher.Outcomes within(Window window, Branch branch) {
    return weigher.nested(() -> decideNext(window, branch));
  }

  private Weigher.Outcomes decideNext(Window window, Branch branch) {
    Variable draw = window.draw;
    if (!branch.draws().contains(draw)) {
      return weigher.times(chance(window), weigher.of(branch));
    }
    List<Comparison> tests = weigher.tests(branch);
    Set<Variable> culprits = new TreeSet<>(Set.of(draw));
    for (Comparison test : tests) {
      Set<Variable> own = weigher.sharing.own(test);
      if (own.equals(Set.of(draw))) {
        return decide(test, window, branch);
      }
      if (own.contains(draw) && culprits.size() == 1) {
        culprits.addAll(own);
      }
    }
    // What still holds the draw may come free once some case is known.
    for (Comparison test : tests) {
      Weigher.Outcomes cases = weigher.cases(test, branch, inner -> within(window, inner));
      if (cases != null) {
        return cases;
      }
    }
    throw new Sharing.TangledException(culprits);
  }

  private Weigher.Outcomes decide(Comparison test, Window window, Branch branch) {
    if (!Sharing.isAffineIn(test.term(), window.draw)) {
      throw new Sharing.TangledException(Set.of(window.draw));
    }
    Term rest = test.term().substitute(Map.of(window.draw, Term.ZERO));
    Term slope = test.term().substitute(Map.of(window.draw, Term.ONE)).minus(rest);
    Formula rises = slope.compare(Relation.GREATER, Term.ZERO);
    Formula falls = slope.compare(Relation.LESS, Term.ZERO);
    Weigher.Outcomes outcomes = null;
    if (!(slope instanceof Term.Constant) || slope.equals(Term.ZERO)) {
      outcomes = within(window, branch.with(test, rest.compare(test.relation(), Term.ZERO)));
    }
    for (int sign : new int[] {-1, 1}) {
      Formula signed = sign > 0 ? rises : falls;
      if (!signed.equals(Formula.FALSE)) {
        Weigher.Outcomes sides = sides(test, rest.negate().dividedBy(slope), sign, window, branch);
        outcomes = outcomes == null ? sides : weigher.pick(signed, sides, outcomes);
      }
    }
    return Objects.requireNonNull(outcomes);
  }

  /** The test's term has a given sign above a level, and the other sign below it. */
  private Weigher.Outcomes sides(
      Comparison test, Term level, int sign, Window window, Branch branch) {
    Branch above = branch.with(test, Formula.of(test.relation().holds(sign)));
    Branch below = branch.with(test, Formula.of(test.relation().holds(-sign)));
    int side = above.equals(below) ? 1 : window.side(level);
    used |= level.firstVariable() != null;
    return side != 0
        ? within(window, side > 0 ? above : below)
        : weigher.plus(within(window.above(level), above), within(window.below(level), below));
  }

  private int chance(Window window) {
    int floor = extreme(window.floors, true);
    int ceiling = extreme(window.ceilings, false);
    if (window.floors.isEmpty()) {
      return window.ceilings.isEmpty() ? Weight.ONE : weight.tail(window.profile, false, ceiling);
    }
    return window.ceilings.isEmpty()
        ? weight.tail(window.profile, true, floor)
        : weight.between(window.profile, floor, ceiling);
  }

  private int extreme(List<Term> ends, boolean greatest) {
    int best = ends.isEmpty() ? Weight.ZERO : weight.of(ends.get(0));
    for (int i = 1; i < ends.size(); i++) {
      int end = weight.of(ends.get(i));
      best =
          greatest
              ? weight.plus(best, weight.positivePart(weight.minus(end, best)))
              : weight.minus(best, weight.positivePart(weight.minus(best, end)));
    }
    return best;
  }
}
