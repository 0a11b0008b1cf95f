package io.evenhand.qe.numeric;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a formula by intervals. Every solution lies in some box on a stack, which starts with all
 * of space. {@link Propagation} shrinks the top box or empties it, and what is left is split in two
 * that share their border, or by the truth of a comparison. An empty stack is the proof. It settles
 * what fails by a margin in a bounded region, with little regard to degrees.
 *
 * <p>A search that its budget ended goes on where it was, once the meter is renewed.
 */
public final class BranchAndPrune {
  /** A range is not split once it is this narrow for its size, or lies beyond one over this. */
  private static final double FINEST = 0x1p-36;

  /** Propagation is repeated while a range keeps less than this share of its width. */
  private static final double PROGRESS = 0.8;

  private static final int MOST_PASSES = 24;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Region(DoubleRange[] ranges, byte[] truths) {}

  private final FlatFormula flat;
  private final Propagation propagation;
  private final Meter meter;
  private final Deque<Region> open = new ArrayDeque<>();

  /** Each variable's first finite width, against which its later ones are measured. */
  private final double[] scales;

  public BranchAndPrune(Formula formula, Meter meter) {
    this.flat = new FlatFormula(formula);
    this.propagation = new Propagation(flat);
    this.meter = meter;
    this.scales = new double[flat.variables.length];
    Region all = new Region(new DoubleRange[scales.length], new byte[flat.nodes.length]);
    Arrays.fill(all.ranges, DoubleRange.ALL);
    Arrays.fill(all.truths, Propagation.EITHER);
    all.truths[flat.root()] = Propagation.TRUE;
    open.push(all);
  }

  /** Null if there is no solution. Otherwise a point in a box that no splitting will empty. */
  public @Nullable Map<Variable, Rational> search() {
    while (!open.isEmpty()) {
      Region region = open.element();
      if (!shrink(region)) {
        open.pop();
      } else if (!split(region)) {
        return flat.point(
            Arrays.stream(region.ranges).mapToDouble(BranchAndPrune::middle).toArray());
      }
    }
    return null;
  }

  private boolean shrink(Region region) {
    boolean gaining = true;
    for (int pass = 0; gaining && pass < MOST_PASSES; pass++) {
      meter.count(flat.size / 3 + 1L);
      for (int i = 0; i < scales.length; i++) {
        propagation.ranges[flat.variables[i]] = region.ranges[i];
      }
      if (!propagation.narrow(region.truths)) {
        return false;
      }
      gaining = pass == 0;
      for (int i = 0; i < scales.length; i++) {
        DoubleRange before = region.ranges[i];
        region.ranges[i] = propagation.ranges[flat.variables[i]];
        gaining |=
            region.ranges[i].width() < PROGRESS * before.width()
                || (before.width() == DoubleRange.INFINITY && !before.equals(region.ranges[i]));
      }
    }
    return true;
  }

  /** Replaces the top region by two, if what is still undecided in it can be split. */
  private boolean split(Region region) {
    boolean[] matters = new boolean[flat.nodes.length];
    matters[flat.root()] = true;
    for (int i = flat.root(); i >= 0; i--) {
      boolean decided =
          flat.nodes[i] instanceof Formula && propagation.shown[i] != Propagation.EITHER;
      if (!matters[i] || decided) {
        continue;
      }
      if (propagation.truth(i) == Propagation.EITHER && isBound(i)) {
        Region other = copy(region);
        region.truths[i] = Propagation.FALSE;
        other.truths[i] = Propagation.TRUE;
        open.push(other);
        return true;
      }
      for (int child : flat.children[i]) {
        matters[child] |= !isBound(i);
      }
    }
    int widest = -1;
    double most = 0;
    for (int i = 0; i < scales.length; i++) {
      double share = matters[flat.variables[i]] ? share(i, region.ranges[i]) : 0;
      if (share > most) {
        widest = i;
        most = share;
      }
    }
    if (widest >= 0) {
      DoubleRange range = region.ranges[widest];
      double middle = middle(range);
      DoubleRange lower = new DoubleRange(range.low(), middle);
      DoubleRange upper = new DoubleRange(middle, range.high());
      Region nearer = copy(region);
      nearer.ranges[widest] = middle > 0 ? lower : upper;
      region.ranges[widest] = middle > 0 ? upper : lower;
      open.push(nearer);
    }
    return widest >= 0;
  }

  /**
   * Whether a node compares one variable with a number, so that its truth is all there is to it.
   */
  private boolean isBound(int node) {
    return flat.nodes[node] instanceof Comparison comparison
        && comparison.term().isLinear()
        && comparison.term().addendCount() == 1;
  }

  private static Region copy(Region region) {
    return new Region(region.ranges.clone(), region.truths.clone());
  }

  /** How much a range needs splitting; 0 if it is not to be split. */
  private double share(int variable, DoubleRange range) {
    double size = Math.abs(middle(range));
    if (size > 1 / FINEST || range.width() <= FINEST * Math.max(size, FINEST)) {
      return 0;
    }
    if (range.width() == DoubleRange.INFINITY) {
      return 2 / (1 + size);
    }
    scales[variable] = scales[variable] == 0 ? range.width() : scales[variable];
    double share = range.width() / Math.max(scales[variable], size);
    return share < FINEST ? 0 : share;
  }

  private static double middle(DoubleRange range) {
    if (range.width() < DoubleRange.INFINITY) {
      return range.low() + range.width() / 2;
    }
    if (range.low() < 0 && range.high() > 0) {
      return 0;
    }
    double end = range.low() >= 0 ? range.low() : range.high();
    double further = Math.min(Double.MAX_VALUE, 1 + 4 * Math.abs(end));
    return range.low() >= 0 ? further : -further;
  }
}
