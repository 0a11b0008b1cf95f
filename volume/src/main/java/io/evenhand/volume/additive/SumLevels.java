package io.evenhand.volume.additive;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Replacing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A question that only compares two sums with levels, and its outcome between each two of them. */
final class SumLevels {
  private static final int MOST_LEVELS = 8;
  private static final int MOST_PIECES = 5000;

  private final List<Term> sums = new ArrayList<>();
  private final List<NavigableSet<Rational>> levels = List.of(new TreeSet<>(), new TreeSet<>());
  private final List<@Nullable Boolean> outcomes = new ArrayList<>();

  /** A comparison's term is a positive multiple of one sum less a level. */
  private record Reading(Comparison test, int sum, Rational level) {}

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
    for (int row = 0; row <= pair.of(0).size(); row++) {
      for (int column = 0; column <= pair.of(1).size(); column++) {
        Map<Formula, Formula> truths = new HashMap<>();
        for (Reading reading : readings) {
          boolean above =
              (reading.sum == 0 ? row : column)
                  > pair.of(reading.sum).headSet(reading.level).size();
          truths.put(reading.test, Formula.of(reading.test.relation().holds(above ? 1 : -1)));
        }
        Branch decided = branch.rewritten(new Replacing(truths));
        pair.outcomes.add(
            decided.given().equals(Formula.TRUE)
                ? Boolean.valueOf(decided.event().equals(Formula.TRUE))
                : null);
      }
    }
    return pair.sums.size() == 2 ? pair : null;
  }

  /** One sum's levels. */
  NavigableSet<Rational> of(int sum) {
    return levels.get(sum);
  }

  /** Whether the event holds above so many levels of each sum; null where the condition fails. */
  @Nullable Boolean outcome(int row, int column) {
    return outcomes.get(row * (of(1).size() + 1) + column);
  }

  /** How many rectangles have an outcome. */
  int count(boolean outcome) {
    return Collections.frequency(outcomes, outcome);
  }

  /** Each draw's part in the sums; null unless every addend is in one draw, and has a transform. */
  @Nullable List<Spectrum> spectra(Cell cell) {
    Map<Variable, List<Sum.Builder>> parts = new TreeMap<>();
    for (int i = 0; i < 2; i++) {
      Term sum = sums.get(i);
      for (int k = 0; k < sum.addendCount(); k++) {
        // An irrational constant may go with any draw.
        Variable draw =
            sum.addend(k).firstVariable() == null
                ? sum.firstVariable()
                : sum.addend(k).soleVariable();
        if (draw == null) {
          return null;
        }
        parts
            .computeIfAbsent(draw, key -> List.of(new Sum.Builder(), new Sum.Builder()))
            .get(i)
            .add(sum.coefficient(k), sum.addend(k));
      }
    }
    List<Spectrum> spectra = new ArrayList<>();
    int pieces = 0;
    for (Map.Entry<Variable, List<Sum.Builder>> part : parts.entrySet()) {
      Spectrum spectrum =
          Spectrum.of(
              part.getKey(), part.getValue().get(0).build(), part.getValue().get(1).build(), cell);
      pieces += spectrum == null ? 0 : spectrum.size();
      if (spectrum == null || pieces > MOST_PIECES) {
        return null;
      }
      spectra.add(spectrum);
    }
    return spectra;
  }
}
