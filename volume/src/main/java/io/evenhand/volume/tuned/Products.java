package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Compares products of positive factors by the sums of their logarithms.
 *
 * <p>Where a factor is start + slope · X, the draw X is made to stand for that factor's logarithm,
 * which is a change of variables. If the factor can fail to be positive, though rarely, the cell
 * where it does is left over.
 */
final class Products {
  /** With fewer factors than this, an integral or a quotient's own rule does better. */
  private static final int LONG = 3;

  private static final double RARELY = 1e-3;

  /** A part of the branch, and its chance. */
  record Share(Branch branch, Interval chance) {}

  private Products() {}

  /**
   * The part that is rewritten, and then any that are left over; none if there is nothing to do.
   */
  static List<Share> of(Branch branch) {
    Cell cell = branch.cell();
    List<Share> shares = new ArrayList<>();
    Interval chance = Interval.ONE;
    Map<Variable, Term> inverses = new HashMap<>();
    Map<Variable, Domain> logarithms = new HashMap<>();
    for (Map.Entry<Variable, Term> entry : factors(branch).entrySet()) {
      Variable draw = entry.getKey();
      Term factor = entry.getValue();
      Domain domain = cell.domain(draw);
      Domain.Halves halves = OneDraw.split(factor.compare(Relation.GREATER, Term.ZERO), cell);
      if (halves == null
          || halves.yes().spans().size() != 1
          || !domain.isAtomless()
          || domain.law() instanceof Logarithm) {
        continue;
      }
      if (!halves.no().isEmpty()) {
        Interval failing = domain.chanceOf(halves.no());
        if (failing.upper() > RARELY) {
          continue;
        }
        shares.add(new Share(branch.in(cell.with(draw, halves.no())), chance.times(failing)));
        chance = chance.times(domain.chanceOf(halves.yes()));
        cell = cell.with(draw, halves.yes());
      }
      Rational slope = factor.coefficient(0);
      inverses.put(
          draw, draw.apply(Smooth.EXP).minus(Term.of(factor.offset())).times(slope.reciprocal()));
      logarithms.put(draw, Domain.whole(new Logarithm(halves.yes(), factor.offset(), slope)));
    }
    Branch changed = branch.rewritten(Rewriter.substituting(inverses)).in(cell.with(logarithms));
    Summing summing = new Summing(changed.cell());
    changed = changed.rewritten(summing);
    if (!summing.used) {
      return List.of();
    }
    shares.add(0, new Share(changed, chance));
    return shares;
  }

  /** For each draw that only multiplies, in some long product, the factor that it is in. */
  private static Map<Variable, Term> factors(Branch branch) {
    Map<Variable, Term> factors = new TreeMap<>();
    Set<Variable> added = new HashSet<>();
    for (Node node :
        Node.postOrder(
            List.of(branch.given(), branch.event()), part -> part.soleVariable() == null)) {
      for (int i = 0; node.soleVariable() == null && i < node.childCount(); i++) {
        Variable draw = node.child(i).soleVariable();
        if (draw != null && node instanceof Sum) {
          added.add(draw);
        } else if (draw != null
            && node instanceof Product product
            && product.childCount() >= LONG
            && product.child(i).isLinear()) {
          factors.putIfAbsent(draw, product.child(i));
        }
      }
    }
    factors.keySet().removeAll(added);
    return factors;
  }

  /** Rewrites the comparisons of one positive product with a number, or with another. */
  private static final class Summing extends Rewriter {
    private final Enclosures ranges;
    boolean used;

    Summing(Cell cell) {
      ranges = new Enclosures(draw -> cell.domain(draw).hull().range());
    }

    @Override
    protected Node after(Node node) {
      if (!(node instanceof Comparison test)
          || !test.has(Node.Feature.PRODUCT)
          || test.soleVariable() != null) {
        return node;
      }
      Term term = test.term();
      boolean single = term.addendCount() == 1;
      Rational other = single ? term.offset() : term.coefficient(1);
      if (other.signum() >= 0 || !(single || (term.addendCount() == 2 && term.offset().isZero()))) {
        return node;
      }
      Term left = logarithm(term.addend(0));
      Term right = single ? Term.ZERO : logarithm(term.addend(1));
      if (left == null
          || right == null
          || (left.addendCount() + right.addendCount() < LONG && !left.minus(right).isLinear())) {
        return node;
      }
      used = true;
      Term level = Term.of(other.negate().dividedBy(term.coefficient(0))).apply(Smooth.LOG);
      return left.compare(test.relation(), right.plus(level));
    }

    /** Null unless each factor is an exponential, or is positive and in one draw. */
    private @Nullable Term logarithm(Term term) {
      Sum.Builder sum = new Sum.Builder();
      int count = term instanceof Product ? term.childCount() : 1;
      for (int i = 0; i < count; i++) {
        Term factor = term instanceof Product product ? product.child(i) : term;
        Rational exponent = Rational.of(term instanceof Product product ? product.exponent(i) : 1);
        if (factor instanceof Term.Call call && call.function() == Smooth.EXP) {
          sum.add(exponent, call.argument());
        } else if (Objects.equals(factor.soleVariable(), factor.firstVariable())
            && ranges.of(factor).isPositive()) {
          sum.add(exponent, factor.apply(Smooth.LOG));
        } else {
          return null;
        }
      }
      return sum.build();
    }
  }
}
