package io.evenhand.volume.descent;

import io.evenhand.solver.Budget;
import io.evenhand.volume.box.Masses;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker's depth-first search of a box, until no part has more than a given priority. Each box
 * is entered just after its parent, so a subclass can keep what is left of its model at each depth.
 *
 * @param <B> a box
 * @param <C> a way to cut one in two
 */
public abstract class Descent<B, C> {
  /** Multiplications that make one step of the budget. */
  private static final int STEP = 16_000;

  /** The halves of a box are kept once they have taken this many multiplications. */
  private static final long WORTH_KEEPING = 60_000;

  /** A priority this low is within reach of underflow, and its box is left as it is. */
  private static final double NEGLIGIBLE = 1e-280;

  private static final int DEEPEST = 400;

  /**
   * The judgement of one box.
   *
   * @param masses null if the box is to be cut whatever they are
   * @param priority about the gap that cutting works on, for its cost
   * @param cut null if none can help
   */
  public record Ruling<C>(@Nullable Masses masses, double priority, @Nullable C cut) {
    public static <C> Ruling<C> settled(Masses masses) {
      return new Ruling<>(masses, 0, null);
    }
  }

  private final Budget budget;
  private double enough;
  private boolean roomy;

  /** The work that the budget has been told of. */
  private long paid;

  protected Descent(Budget budget) {
    this.budget = budget;
  }

  /** Takes a box in hand. It is a part of the one last entered at the depth before, if any. */
  protected abstract void enter(B box, int depth);

  /** Judges the box in hand. It must give its masses, unless its priority is above enough. */
  protected abstract Ruling<C> judge(B box, int depth, double enough);

  /** One of the two boxes that a cut makes. They are disjoint, and together they are the box. */
  protected abstract B half(B box, C cut, boolean first);

  /** Roughly the multiplications done so far. */
  protected abstract long work();

  /** The bytes that this worker has left for others to use. */
  protected long bytesShared() {
    return 0;
  }

  /** Whether there is room to keep things for later. */
  protected final boolean roomy() {
    return roomy;
  }

  /** Searches a box, going on from what an earlier search found. */
  final Found<C> search(B box, @Nullable Found<C> before, double enough, boolean roomy) {
    this.enough = Math.max(enough, NEGLIGIBLE);
    this.roomy = roomy;
    Found<C> found = visit(box, before, 0, 0);
    pay();
    return found;
  }

  private void pay() {
    long steps = 1 + (work() - paid) / STEP;
    paid = work();
    budget.spend(steps);
  }

  /** The depth counts the boxes around this one that were entered, and the cuts count them all. */
  private Found<C> visit(B box, @Nullable Found<C> before, int depth, int cuts) {
    if (before != null && before.priority() <= enough) {
      return before;
    }
    long start = work();
    if (start - paid > 32L * STEP) {
      pay();
    }
    Found.Parts<C> known = before == null ? null : before.parts();
    // Entering a box is of no use to a single half, which might as well start from further out.
    boolean entered =
        known == null || Math.min(known.first().priority(), known.second().priority()) > enough;
    if (entered) {
      enter(box, depth);
    }
    C cut;
    if (known != null) {
      cut = known.cut();
    } else {
      Ruling<C> ruling = judge(box, depth, cuts < DEEPEST ? enough : Double.MAX_VALUE);
      Masses masses = ruling.masses();
      boolean narrows = ruling.cut() != null && cuts < DEEPEST && ruling.priority() > NEGLIGIBLE;
      if (masses != null && !(narrows && ruling.priority() > enough)) {
        return Found.whole(masses, narrows ? ruling.priority() : 0, work() - start);
      }
      cut = Objects.requireNonNull(ruling.cut());
    }
    long own = work() - start;
    int inner = entered ? depth + 1 : depth;
    Found<C> first =
        visit(half(box, cut, true), known == null ? null : known.first(), inner, cuts + 1);
    Found<C> second =
        visit(half(box, cut, false), known == null ? null : known.second(), inner, cuts + 1);
    return Found.joined(
        new Found.Parts<>(cut, first, second), own, roomy ? WORTH_KEEPING : Long.MAX_VALUE);
  }
}
