package io.evenhand.volume.cell;

import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Shrinking bounds on two disjoint outcomes, given a cell. A part only ever intersects what it
 * learns with what it knew, so its bounds hold at every moment and never widen.
 */
public abstract class Part {
  private Interval yes = Interval.UNIT;
  private Interval no = Interval.UNIT;
  private @Nullable Interval rate;
  private long work = 1;
  private boolean finished;

  /** Encloses Pr[condition and event | cell]. */
  public final Interval yes() {
    return yes;
  }

  /** Encloses Pr[condition and not event | cell]. */
  public final Interval no() {
    return no;
  }

  /**
   * Encloses yes ÷ (yes + no), or is null until the condition is proved possible. It may say more
   * than the masses do, since they can be too small for a double.
   */
  public final @Nullable Interval rate() {
    if (!yes.isPositive() && !no.isPositive()) {
      return rate;
    }
    return rate == null ? Interval.share(yes, no) : rate.intersect(Interval.share(yes, no));
  }

  /** The steps that refining has cost so far. */
  public final long work() {
    return work;
  }

  /** Whether more work cannot help. */
  public final boolean finished() {
    return finished;
  }

  /** Works for a short while. A part whose work was cut off by an exception stays finished. */
  public final void refine(Workspace workspace) {
    if (!finished) {
      finished = true;
      long before = workspace.budget().spent();
      finished = !improve(workspace) || (yes.exact() != null && no.exact() != null);
      work += workspace.budget().spent() - before;
    }
  }

  /** Does some work and reports it to {@link #learn}; returns whether more could help. */
  protected abstract boolean improve(Workspace workspace);

  protected final void learnRate(@Nullable Interval newRate) {
    if (newRate != null) {
      rate = rate == null ? newRate : rate.intersect(newRate);
    }
  }

  protected final void learn(Interval newYes, Interval newNo) {
    yes = yes.intersect(newYes);
    no = no.intersect(newNo);
  }
}
