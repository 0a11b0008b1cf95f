package io.evenhand.volume.additive;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A question that only compares two sums with levels, and its outcome between each two of them. */
final class SumLevels {
  private static final int MOST_LEVELS = 8;

  private final List<Term> sums = new ArrayList<>();
  private final List<NavigableSet<Rational>> levels = List.of(new TreeSet<>(), new TreeSet<>());
  private final List<@Nullable Boolean> outcomes = new ArrayList<>();

  /** A comparison's term is a positive multiple of one sum less a level. */
  private record Reading(Comparison test, int sum, Rational level) {}

  /** What a draw adds to the two sums on a span. */
  record Share(Span span, List<Term> terms) {}

  private SumLevels() {}

  static @Nullable SumLevels of(Branch branch) {
    SumLevels pair = new SumLevels();
    List<Reading> readings = new ArrayList<>();
    for (Node node :
        Node.postOrder(
            List.of(branch.given(), branch.event()), part -> !(part instanceof Comparison))) {
      if (node instanceof Comparison test) {
        Term scaled = test.term().times(test.term().coefficient(0).reciprocal());
        Term sum = scaled.minus(Term.of(scaled.offset()));
        if (!pair.sums.contains(sum)) {
          pair.sums.add(sum);
        }
        if (pair.sums.size() > 2 || readings.size() == MOST_LEVELS) {
          return null;
        }
        Reading reading = new Reading(test, pair.sums.indexOf(sum), scaled.offset().negate());
        pair.levels.get(reading.sum).add(reading.level);
        readings.add(reading);
      }
    }
    if (pair.sums.size() < 2) {
      return null;
    }
    for (int row = 0; row <= 2 * pair.of(0).size(); row++) {
      for (int column = 0; column <= 2 * pair.of(1).size(); column++) {
        Map<Formula, Formula> truths = new HashMap<>();
        for (Reading reading : readings) {
          int place = 2 * pair.of(reading.sum).headSet(reading.level).size() + 1;
          int sign = Integer.compare(reading.sum == 0 ? row : column, place);
          truths.put(reading.test, Formula.of(reading.test.relation().holds(sign)));
        }
        Branch decided = branch.rewritten(new Replacing(truths));
        pair.outcomes.add(
            decided.given().equals(Formula.TRUE)
                ? Boolean.valueOf(decided.event().equals(Formula.TRUE))
                : null);
      }
    }
    return pair;
  }

  /** One sum's levels. */
  NavigableSet<Rational> of(int sum) {
    return levels.get(sum);
  }

  /**
   * Whether the event holds where each sum has some place; null where the condition fails. Place 2k
   * is above k levels, and place 2k + 1 is on the next.
   */
  @Nullable Boolean outcome(int row, int column) {
    return outcomes.get(row * (2 * of(1).size() + 1) + column);
  }

  boolean isPossible(boolean outcome) {
    return outcomes.contains(outcome);
  }

  /** How many rectangles between the levels have an outcome. */
  int count(boolean outcome) {
    int count = 0;
    for (int row = 0; row <= of(0).size(); row++) {
      for (int column = 0; column <= of(1).size(); column++) {
        count += Objects.equals(outcome(2 * row, 2 * column), outcome) ? 1 : 0;
      }
    }
    return count;
  }

  /** Each draw's part in the two sums; null unless every addend is in one draw. */
  @Nullable Map<Variable, List<Term>> parts() {
    Map<Variable, List<Term>> parts = new TreeMap<>();
    for (int i = 0; i < 2; i++) {
      Term sum = sums.get(i);
      for (int k = 0; k < sum.addendCount(); k++) {
        Term addend = sum.addend(k);
        // An irrational constant may go with any draw.
        Variable draw =
            addend.firstVariable() == null ? sum.firstVariable() : addend.soleVariable();
        if (draw == null) {
          return null;
        }
        List<Term> own = parts.computeIfAbsent(draw, key -> Arrays.asList(Term.ZERO, Term.ZERO));
        own.set(i, own.get(i).plus(addend.times(sum.coefficient(k))));
      }
    }
    return parts;
  }

  /** Cuts a draw's domain at the thresholds of its two parts. */
  static List<Share> shares(Variable draw, List<Term> parts, Cell cell) {
    List<Share> shares = new ArrayList<>();
    for (OneDraw.Piece<Term> outer : OneDraw.pieces(parts.get(0), draw, cell)) {
      Cell inside = cell.only(draw, cell.domain(draw).narrowedTo(List.of(outer.span())));
      for (OneDraw.Piece<Term> inner : OneDraw.pieces(parts.get(1), draw, inside)) {
        shares.add(new Share(inner.span(), List.of(outer.value(), inner.value())));
      }
    }
    return shares;
  }
}
