package io.evenhand.frontend.verify;

import io.evenhand.api.Options;
import io.evenhand.api.Result.Finding.Kind;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code assert} or {@code bound} line. If any part of it is undefined, all of it is. */
final class ClaimTarget extends Target {
  private static final double BOUND_WIDTH = 1e-4;

  private final Quantities quantities;

  /** The number that the finding reports, if it has one. */
  private final @Nullable Quantity shown;

  private final @Nullable Postcondition postcondition;
  private final List<Postcondition.Compare> undecided = new ArrayList<>();

  private ClaimTarget(
      Claim claim,
      @Nullable Quantity shown,
      @Nullable Postcondition postcondition,
      double width,
      Quantities quantities) {
    super(postcondition == null ? Kind.BOUND : Kind.ASSERTION, claim.text(), width);
    this.shown = shown;
    this.postcondition = postcondition;
    this.quantities = quantities;
  }

  static ClaimTarget of(Claim claim, Options options, Quantities quantities) {
    if (claim instanceof Claim.Bound bound) {
      quantities.add(bound.quantity());
      return new ClaimTarget(
          claim, bound.quantity(), null, options.width().orElse(BOUND_WIDTH), quantities);
    }
    Postcondition postcondition = ((Claim.Assert) claim).postcondition();
    addQuantities(postcondition, quantities);
    double any = Double.POSITIVE_INFINITY;
    return postcondition instanceof Postcondition.Compare compare
        ? new ClaimTarget(
            claim, compare.left(), postcondition, options.width().orElse(any), quantities)
        : new ClaimTarget(claim, null, postcondition, any, quantities);
  }

  private static void addQuantities(Postcondition postcondition, Quantities quantities) {
    if (postcondition instanceof Postcondition.Compare compare) {
      quantities.add(compare.left());
      quantities.add(compare.right());
    }
    for (Postcondition part : parts(postcondition)) {
      addQuantities(part, quantities);
    }
  }

  private static List<Postcondition> parts(Postcondition postcondition) {
    if (postcondition instanceof Postcondition.All all) {
      return all.parts();
    } else if (postcondition instanceof Postcondition.Any any) {
      return any.parts();
    }
    return postcondition instanceof Postcondition.Not not ? List.of(not.operand()) : List.of();
  }

  @Override
  public List<Inquiry> inquiries() {
    return quantities.inquiries();
  }

  @Override
  public void evaluate() {
    quantities.evaluate();
    String undefined = quantities.whyUndefined();
    if (undefined != null) {
      refute(undefined);
      return;
    }
    if (shown != null) {
      narrow(quantities.value(shown));
    }
    undecided.clear();
    conclude(postcondition == null ? Verdict.HOLDS : decide(postcondition), quantities.doubt());
  }

  /** Three-valued logic. It also lists the comparisons that keep the whole undecided. */
  private Verdict decide(Postcondition condition) {
    if (condition instanceof Postcondition.Compare compare) {
      Verdict verdict = decide(compare.left(), compare.relation(), compare.right());
      if (verdict == Verdict.UNDECIDED) {
        undecided.add(compare);
      }
      return verdict;
    }
    if (condition instanceof Postcondition.Not not) {
      return opposite(decide(not.operand()));
    }
    Verdict decisive = condition instanceof Postcondition.All ? Verdict.VIOLATED : Verdict.HOLDS;
    int before = undecided.size();
    for (Postcondition part : parts(condition)) {
      if (decide(part) == decisive) {
        undecided.subList(before, undecided.size()).clear();
        return decisive;
      }
    }
    return undecided.size() > before ? Verdict.UNDECIDED : opposite(decisive);
  }

  private Verdict decide(Quantity left, Relation relation, Quantity right) {
    Verdict verdict =
        BoundsOrder.compare(quantities.value(left), relation, quantities.value(right));
    return verdict == Verdict.UNDECIDED
        ? BoundsOrder.compare(quantities.complement(right), relation, quantities.complement(left))
        : verdict;
  }

  private static Verdict opposite(Verdict verdict) {
    return verdict == Verdict.HOLDS
        ? Verdict.VIOLATED
        : verdict == Verdict.VIOLATED ? Verdict.HOLDS : verdict;
  }

  @Override
  public double[] blame() {
    List<Quantity> wide = new ArrayList<>();
    for (Postcondition.Compare compare : undecided) {
      wide.add(compare.left());
      wide.add(compare.right());
    }
    if (shown != null && !isNarrow()) {
      wide.add(shown);
    }
    return quantities.blame(wide);
  }
}
