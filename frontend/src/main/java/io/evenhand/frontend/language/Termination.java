package io.evenhand.frontend.language;

import io.evenhand.api.InputException;
import io.evenhand.frontend.language.syntax.Statement;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Proves that a {@code while} loop ends with probability 1. One round is run on the side, from a
 * state in which every variable that the loop assigns may be any number. Either of two arguments is
 * then enough:
 *
 * <ul>
 *   <li>The loop is left whenever the round's own draws fall in some box of positive probability.
 *       Then the chance of staying falls geometrically.
 *   <li>Staying needs a linear form of the state to be above a level, and each round adds to that
 *       form an amount that depends on its own draws alone, has a mean of at most zero, and is not
 *       always zero. Such a walk goes below every level again and again (Chung and Fuchs).
 * </ul>
 */
final class Termination {
  private static final int MOST_DRAWS = 10_000;
  private static final int MOST_NODES = 10_000;
  private static final int BOXES = 16;
  private static final int MOST_CASES = 64;
  private static final double EXTREME = 1e-6;

  private final SymbolicRun run;

  /** The state before the round, and after it where the loop goes on. */
  private final Map<Variable, Term> next = new LinkedHashMap<>();

  private final Set<Variable> fresh = new LinkedHashSet<>();
  private int cases;
  private boolean moves;

  private Termination(SymbolicRun run) {
    this.run = run;
  }

  /** A proof is of no use if the loop bears on an assumption, or on another loop. */
  static boolean isWorthTrying(Evaluator evaluator) {
    SymbolicRun run = evaluator.run;
    return run.draws.size() <= MOST_DRAWS
        && run.quantified.isEmpty()
        && !run.influences(evaluator.names.outline).mayHaveEffects();
  }

  static boolean isProved(Statement.While loop, Evaluator evaluator) {
    Evaluator aside = evaluator.aside();
    try {
      Termination termination = new Termination(aside.run);
      Formula stays = termination.round(loop, aside);
      return Node.postOrder(List.of(stays)).size() <= MOST_NODES
          && aside.run.unfinished().equals(Formula.FALSE)
          && (termination.escapes(stays) || termination.drifts(stays));
    } catch (InputException e) {
      // The round cannot be run on numbers that are not known.
      return false;
    }
  }

  /** Where a round is followed by another. True if the state may hold a string. */
  private Formula round(Statement.While loop, Evaluator evaluator) {
    Scope scope = evaluator.names.frame.scope();
    Map<String, Variable> state = new LinkedHashMap<>();
    boolean strings = false;
    for (String name : Statement.assignedIn(loop.body())) {
      strings |= !scope.get(name).categories().isEmpty();
      Variable any = run.anyNumber(loop.condition());
      state.put(name, any);
      scope.set(name, Operand.number(any));
    }
    int known = run.draws.size();
    Formula stays = evaluator.calls.interpreter.loops.probe(loop);
    stays = stays.and(evaluator.test(loop.condition()));
    for (Map.Entry<String, Variable> entry : state.entrySet()) {
      Operand after = scope.get(entry.getKey());
      strings |= !after.categories().isEmpty();
      next.put(entry.getValue(), after.tally().term(run.meter));
    }
    run.draws.keySet().stream().skip(known).forEach(fresh::add);
    return strings ? Formula.TRUE : stays;
  }

  /** Tries the lowest values of all draws, the highest, and some mixtures of the two. */
  private boolean escapes(Formula stays) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < BOXES; i++) {
      Map<Variable, Interval> box = new HashMap<>();
      for (Variable draw : fresh) {
        double edge = i < BOXES / 2 ? EXTREME : random.nextDouble(0.01, 0.5);
        boolean high = i < 2 ? i == 1 : random.nextBoolean();
        box.put(draw, around(Objects.requireNonNull(run.draws.get(draw)), high ? 1 - edge : edge));
      }
      if (decided(stays, box).equals(Formula.FALSE)) {
        return true;
      }
    }
    return false;
  }

  /** A range of positive probability near a quantile; every number if none is found. */
  private static Interval around(Distribution law, double p) {
    double at = law.quantile(p);
    for (Span span : law.support()) {
      if (span.atom() != null && span.range().contains(at) && law.mass(span).isPositive()) {
        return span.range();
      }
    }
    double other = law.quantile(p + (0.5 - p) * EXTREME);
    double low = Math.min(at, other);
    double high = Math.max(at, other);
    return low < high && law.mass(low, high).isPositive() ? Interval.of(low, high) : Interval.ALL;
  }

  /**
   * Decides the comparisons that have one sign all over a box, whatever the other variables are.
   */
  private Formula decided(Formula formula, Map<Variable, Interval> box) {
    Enclosures ranges = new Enclosures(draw -> box.containsKey(draw) ? box.get(draw) : range(draw));
    return new Rewriter() {
      @Override
      protected Node after(Node node) {
        run.meter.count(1);
        if (node instanceof Comparison test && !test.has(Node.Feature.QUANTIFIER)) {
          Interval range = ranges.of(test.term());
          if (range.isPositive() || range.isNegative() || range.isZero()) {
            return Formula.of(
                test.relation().holds(range.isPositive() ? 1 : range.isZero() ? 0 : -1));
          }
        }
        return node;
      }
    }.rewrite(formula);
  }

  private Interval range(Variable variable) {
    Distribution law = run.draws.get(variable);
    return law == null || law.lostMass() > 0 ? Interval.ALL : Domain.whole(law).hull().range();
  }

  private boolean drifts(Formula stays) {
    for (Formula conjunct : Shapes.conjuncts(stays)) {
      if (conjunct instanceof Comparison test && Shapes.isInequality(test.relation())) {
        Term margin = Shapes.margin(test);
        Sum.Builder change = new Sum.Builder();
        boolean linear = true;
        for (int i = 0; i < margin.addendCount(); i++) {
          Term addend = margin.addend(i);
          Term after = addend instanceof Variable variable ? next.get(variable) : null;
          if (after != null) {
            change.add(margin.coefficient(i), after.minus(addend));
          } else {
            linear &= Collections.disjoint(addend.variables(), next.keySet());
          }
        }
        Term step = change.build();
        cases = 0;
        moves = false;
        if (linear && fresh.containsAll(step.variables())) {
          Interval mean = mean(step, Cell.of(run.draws));
          if (mean.isNegative() || (mean.isZero() && moves)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Encloses a term's mean in a cell, and notes whether the term is ever anything but zero. */
  private Interval mean(Term whole, Cell cell) {
    Term term = new Simplifier(cell).rewrite(whole);
    if (++cases > MOST_CASES) {
      return Interval.ALL;
    }
    if (term.isLinear()) {
      moves |= !term.equals(Term.ZERO);
      Interval mean = Interval.of(term.offset());
      for (int i = 0; i < term.addendCount(); i++) {
        Domain domain = cell.domain((Variable) term.addend(i));
        mean = mean.plus(mean(domain).times(Interval.of(term.coefficient(i))));
      }
      return mean;
    }
    for (Node node : Node.postOrder(List.of(term))) {
      Variable draw = node.soleVariable();
      Domain.Halves halves = node instanceof Formula guard ? OneDraw.split(guard, cell) : null;
      if (draw != null && halves != null && !halves.yes().isEmpty() && !halves.no().isEmpty()) {
        Interval mean = Interval.ZERO;
        for (Domain half : List.of(halves.yes(), halves.no())) {
          mean =
              mean.plus(cell.domain(draw).chanceOf(half).times(mean(term, cell.with(draw, half))));
        }
        return mean;
      }
    }
    return Interval.ALL;
  }

  private static Interval mean(Domain domain) {
    Distribution law = domain.law();
    if (!(law instanceof Piecewise)) {
      return domain.spans().equals(law.support()) ? law.mean() : Interval.ALL;
    }
    Interval mean = Interval.ZERO;
    for (Span span : domain.spans()) {
      Interval middle = span.from().plus(span.to()).times(Interval.of(Rational.HALF));
      mean = mean.plus(middle.times(domain.chanceOf(law.mass(span))));
    }
    return mean;
  }
}
