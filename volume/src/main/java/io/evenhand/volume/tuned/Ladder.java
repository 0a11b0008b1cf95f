package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A branch whose comparisons are the rungs of a ladder, each implying the one below: one sum
 * against several levels, as in 4 &lt; s &lt; 7, or a growing sum against one, as in a loop that
 * fills up. The outcome depends only on how many rungs hold, so its chance is a sum of differences
 * of tails.
 */
final class Ladder extends Part {
  private static final int MOST_RUNGS = 400;

  /** The chance of each rung at which the outcome changes, from the bottom up. */
  private final List<Part> tails = new ArrayList<>();

  /** The outcome below each of those rungs, and above the last. */
  private final List<Outcome> outcomes = new ArrayList<>();

  private enum Outcome {
    YES,
    NO,
    NEITHER,
    /** A comparison of irrational constants is left. */
    UNSETTLED
  }

  /** Holds where a comparison's term is above zero or, unless strict, at zero. */
  private record Rung(Comparison source, boolean strict) {
    Formula formula() {
      return source.term().compare(strict ? Relation.GREATER : Relation.AT_LEAST, Term.ZERO);
    }

    boolean implies(Rung other, Simplifier simplifier) {
      Relation order = strict || !other.strict ? Relation.AT_LEAST : Relation.GREATER;
      Term own = source.term();
      Term others = other.source.term();
      Term scaled = others.times(own.coefficient(0).dividedBy(others.coefficient(0)));
      return simplifier.rewrite(others.compare(order, own)).equals(Formula.TRUE)
          || scaled.compare(order, own).equals(Formula.TRUE);
    }
  }

  private Ladder() {}

  /** Returns null unless the branch has several innermost comparisons, and they are in order. */
  static @Nullable Part of(Branch branch, Survey survey, int nesting) {
    List<Rung> rungs = new ArrayList<>();
    Simplifier simplifier = new Simplifier(branch.cell());
    int comparisons = 0;
    for (Node node :
        Node.postOrder(List.of(branch.given(), branch.event()), n -> !survey.isInnermost(n))) {
      if (node instanceof Variable || rungs.size() > MOST_RUNGS) {
        return null;
      }
      if (survey.isInnermost(node) && node instanceof Comparison comparison) {
        comparisons++;
        for (int sign = 0; sign <= 1; sign++) {
          boolean changes =
              comparison.relation().holds(sign - 1) != comparison.relation().holds(sign);
          if (changes && !insert(new Rung(comparison, sign == 1), rungs, simplifier)) {
            return null;
          }
        }
      }
    }
    return comparisons < 2 ? null : climb(rungs, branch, nesting);
  }

  private static boolean insert(Rung rung, List<Rung> rungs, Simplifier simplifier) {
    int low = 0;
    int high = rungs.size();
    while (low < high) {
      int middle = (low + high) / 2;
      if (rung.implies(rungs.get(middle), simplifier)) {
        low = middle + 1;
      } else if (rungs.get(middle).implies(rung, simplifier)) {
        high = middle;
      } else {
        return false;
      }
    }
    rungs.add(low, rung);
    return true;
  }

  private static @Nullable Part climb(List<Rung> rungs, Branch branch, int nesting) {
    Ladder ladder = new Ladder();
    Map<Formula, Formula> truths = new HashMap<>();
    for (Rung rung : rungs) {
      truths.put(rung.source, Formula.of(rung.source.relation().holds(-1)));
    }
    ladder.outcomes.add(outcome(branch, truths));
    for (int i = 0; i < rungs.size(); i++) {
      Rung rung = rungs.get(i);
      truths.put(rung.source, Formula.of(rung.source.relation().holds(rung.strict ? 1 : 0)));
      // Between two rungs that are the same, no run stands.
      boolean doubled = i + 1 < rungs.size() && rung.formula().equals(rungs.get(i + 1).formula());
      Outcome outcome = doubled ? ladder.top() : outcome(branch, truths);
      if (outcome != ladder.top()) {
        ladder.tails.add(new Search(Formula.TRUE, rung.formula(), branch.cell(), nesting + 1));
        ladder.outcomes.add(outcome);
      }
    }
    return ladder.outcomes.contains(Outcome.UNSETTLED) ? null : ladder;
  }

  private Outcome top() {
    return outcomes.get(tails.size());
  }

  private static Outcome outcome(Branch branch, Map<Formula, Formula> truths) {
    Replacing decided = new Replacing(truths);
    Formula given = decided.rewrite(branch.given());
    Formula event = decided.rewrite(branch.event());
    if (given.equals(Formula.FALSE)) {
      return Outcome.NEITHER;
    }
    if (!given.equals(Formula.TRUE) || !(event instanceof Formula.Truth truth)) {
      return Outcome.UNSETTLED;
    }
    return truth.value() ? Outcome.YES : Outcome.NO;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    double widest = 0;
    for (Part tail : tails) {
      widest = Math.max(widest, doubt(tail));
    }
    boolean open = false;
    for (Part tail : tails) {
      if (doubt(tail) >= widest / 2) {
        tail.refine(workspace);
      }
      open |= !tail.finished();
    }
    learn(total(Outcome.YES), total(Outcome.NO));
    return open;
  }

  private static double doubt(Part tail) {
    return tail.finished() ? 0 : Math.min(tail.yes().width(), tail.no().width());
  }

  private Interval total(Outcome outcome) {
    Interval total = Interval.ZERO;
    for (int i = 0; i < outcomes.size(); i++) {
      if (outcomes.get(i) == outcome) {
        boolean first = i == 0;
        boolean last = i == tails.size();
        // Whichever pair of tails is the smaller keeps its digits.
        Interval fromAbove =
            (first ? Interval.ONE : tails.get(i - 1).yes())
                .minus(last ? Interval.ZERO : tails.get(i).yes());
        Interval fromBelow =
            (last ? Interval.ONE : tails.get(i).no())
                .minus(first ? Interval.ZERO : tails.get(i - 1).no());
        total = total.plus(fromAbove.intersect(fromBelow).intersect(Interval.UNIT));
      }
    }
    return total;
  }
}
