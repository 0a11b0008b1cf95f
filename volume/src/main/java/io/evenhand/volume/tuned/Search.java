package io.evenhand.volume.tuned;

import io.evenhand.solver.Formula;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A question as a weighted sum of branches. {@link Rules} take each open branch apart until it is
 * settled or has become a {@link Part}; then the parts are refined, those first that promise the
 * most for their cost.
 *
 * <p>Branches that may meet again wait in the order of their draws, so that equal ones are merged
 * before either is split. That is what makes a long chain of dependent draws polynomial.
 */
final class Search extends Part {
  private static final int BRANCHES_PER_ROUND = 512;

  /** Which outcome a part's own "yes" is; its "no" counts only under BOTH. */
  enum Counts {
    BOTH,
    YES,
    NO;

    /** For a part that measures the condition, where the event is decided. */
    static Counts of(Formula decided) {
      return decided.equals(Formula.TRUE) ? YES : NO;
    }
  }

  /** How an open branch stands. */
  enum Form {
    RAW,
    SIMPLIFIED,
    /** Its event is a tree that is being walked, and simplified only at the leaves. */
    WALKING
  }

  record Open(Branch branch, Interval weight, Form form) {}

  private record Leaf(Part part, Interval weight, Counts counts) {
    Interval yes() {
      return counts == Counts.NO ? Interval.ZERO : weight.times(part.yes());
    }

    Interval no() {
      return counts == Counts.YES
          ? Interval.ZERO
          : weight.times(counts == Counts.NO ? part.yes() : part.no());
    }
  }

  private final int nesting;
  private final boolean unconditional;
  private final Deque<Open> stack = new ArrayDeque<>();
  private final TreeMap<Integer, Map<Branch, Interval>> waiting = new TreeMap<>();
  private final List<Leaf> leaves = new ArrayList<>();
  private int waitingCount;
  private Interval settledYes = Interval.ZERO;
  private Interval settledNo = Interval.ZERO;

  /**
   * @param nesting how many searches this one is a factor of
   */
  Search(Formula given, Formula event, Cell cell, int nesting) {
    this.nesting = nesting;
    this.unconditional = given.equals(Formula.TRUE);
    stack.push(new Open(new Branch(given, event, cell), Interval.ONE, Form.RAW));
  }

  int nesting() {
    return nesting;
  }

  /** How many branches and parts are being kept. */
  int size() {
    return stack.size() + waitingCount + leaves.size();
  }

  void push(Branch branch, Interval weight, Form form) {
    stack.push(new Open(branch, weight, form));
  }

  /** Sets a simplified branch aside until every branch with earlier draws has been split. */
  void postpone(Branch branch, Interval weight) {
    Map<Branch, Interval> level =
        waiting.computeIfAbsent(branch.level(), key -> new LinkedHashMap<>());
    waitingCount -= level.size();
    level.merge(branch, weight, Interval::plus);
    waitingCount += level.size();
  }

  void add(Part part, Interval weight, Counts counts) {
    leaves.add(new Leaf(part, weight, counts));
  }

  void settle(Interval yes, Interval no, Workspace workspace) {
    settledYes = workspace.trim(settledYes.plus(yes));
    settledNo = workspace.trim(settledNo.plus(no));
  }

  @Override
  protected boolean improve(Workspace workspace) {
    if (stack.isEmpty() && waiting.isEmpty()) {
      refineLeaves(workspace);
    } else {
      expand(workspace);
    }
    tally(workspace);
    return size() > 0;
  }

  private void expand(Workspace workspace) {
    Rules rules = new Rules(this, workspace);
    // Each round ends with a tally, so a round is at least as long as one.
    for (int left = Math.max(BRANCHES_PER_ROUND, size()); left > 0; left--) {
      if (stack.isEmpty() && !waiting.isEmpty()) {
        Map<Branch, Interval> level = waiting.pollFirstEntry().getValue();
        waitingCount -= level.size();
        level.forEach((branch, weight) -> push(branch, weight, Form.SIMPLIFIED));
      }
      if (stack.isEmpty()) {
        return;
      }
      rules.apply(stack.pop());
    }
  }

  /**
   * Errors fall as a power of the work, so what a part gains from more work goes with its width
   * over its work so far. An error in "yes" moves the rate in proportion to "no", and the reverse.
   */
  private void refineLeaves(Workspace workspace) {
    double yesWeight = no().isZero() ? 1 : no().upper();
    double noWeight = yes().isZero() ? 1 : yes().upper();
    double[] promise = new double[leaves.size()];
    double best = 0;
    for (int i = 0; i < promise.length; i++) {
      Leaf leaf = leaves.get(i);
      double width = leaf.yes().width() * yesWeight + leaf.no().width() * noWeight;
      promise[i] = width / (leaf.part.work() + 10);
      best = Math.max(best, promise[i]);
    }
    for (int i = 0; i < promise.length; i++) {
      if (promise[i] >= best / 2) {
        leaves.get(i).part.refine(workspace);
      }
    }
  }

  private void tally(Workspace workspace) {
    Interval yes = Interval.ZERO;
    Interval no = Interval.ZERO;
    if (size() == 1 && leaves.size() == 1 && settledYes.isZero() && settledNo.isZero()) {
      Leaf only = leaves.get(0);
      learnRate(only.counts == Counts.BOTH && only.weight.isPositive() ? only.part.rate() : null);
    }
    for (Leaf leaf : leaves) {
      if (leaf.part.finished()) {
        settle(leaf.yes(), leaf.no(), workspace);
      } else {
        yes = yes.plus(leaf.yes());
        no = no.plus(leaf.no());
      }
    }
    leaves.removeIf(leaf -> leaf.part.finished());
    Interval open = Interval.ZERO;
    for (Open branch : stack) {
      open = open.plus(Interval.of(0, branch.weight.upper()));
    }
    for (Map<Branch, Interval> level : waiting.values()) {
      for (Interval weight : level.values()) {
        open = open.plus(Interval.of(0, weight.upper()));
      }
    }
    learn(settledYes.plus(yes).plus(open), settledNo.plus(no).plus(open));
    if (unconditional) {
      learn(Interval.ONE.minus(no()), Interval.ONE.minus(yes()));
    }
  }
}
