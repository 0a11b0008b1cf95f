package io.evenhand.frontend.worst;

import io.evenhand.api.Options;
import io.evenhand.api.Result.Finding.Kind;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.worst.Sightings.Sighting;
import io.evenhand.solver.Budget;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The searches for one finding: for its verdict, its least value and its greatest. */
final class Quest {
  final Kind kind;
  final Probe probe;
  final Sightings sightings;

  /** How wide the least and the greatest may stay. */
  final double width;

  private final boolean valued;
  private final ExtremeSearch verdict;
  private final ExtremeSearch least;
  private final ExtremeSearch greatest;

  /**
   * Does no work yet.
   *
   * @param template asks for this finding alone
   * @param valued whether the finding reports a number
   */
  Quest(
      Kind kind, Template template, boolean valued, double width, Options options, Budget budget) {
    this.kind = kind;
    this.valued = valued;
    this.width = width;
    probe = new Probe(template, 0, options, budget);
    sightings = new Sightings(probe);
    verdict = new ExtremeSearch(Aim.VERDICT, probe, sightings);
    least = new ExtremeSearch(Aim.LEAST, probe, sightings);
    greatest = new ExtremeSearch(Aim.GREATEST, probe, sightings);
  }

  /** Gives every search its first bound. */
  void start() {
    verdict.start();
    least.start();
    greatest.start();
  }

  /** A bound holds once it is proved to be defined for every choice. */
  Verdict verdict() {
    Sighting failure = sightings.failure();
    if (failure != null) {
      return failure.reading().verdict();
    }
    return verdict.isCleared() ? Verdict.HOLDS : Verdict.UNDECIDED;
  }

  @Nullable String reason() {
    Sighting failure = sightings.failure();
    return failure != null ? failure.reading().reason() : verdict.doubt();
  }

  private boolean hasValue() {
    return valued && verdict() != Verdict.UNDEFINED;
  }

  Interval least() {
    return hasValue() ? least.least().intersect(all()) : Interval.ALL;
  }

  Interval greatest() {
    return hasValue() ? greatest.least().negate().intersect(all()) : Interval.ALL;
  }

  /** Encloses every value. */
  Interval all() {
    return hasValue()
        ? Interval.of(least.least().lower(), -greatest.least().lower())
        : Interval.ALL;
  }

  @Nullable Sighting witness() {
    Sighting failure = sightings.failure();
    return failure != null ? failure : sightings.best(kind == Kind.BOUND ? Aim.LEAST : Aim.VERDICT);
  }

  /** The searches that have not reached the verdict, or else this width, and still can. */
  List<ExtremeSearch> open(double wanted) {
    List<ExtremeSearch> open = new ArrayList<>();
    if (verdict() == Verdict.UNDECIDED) {
      open.add(verdict);
    }
    if (hasValue() && least().width() > wanted) {
      open.add(least);
    }
    if (hasValue() && greatest().width() > wanted) {
      open.add(greatest);
    }
    open.removeIf(search -> !search.canStep());
    return open;
  }

  /** The same, and one that gives a witness if the verdict has needed none. */
  List<ExtremeSearch> unfinished(double wanted) {
    ExtremeSearch worst = kind == Kind.BOUND ? least : verdict;
    return worst.isSwept() ? open(wanted) : List.of(worst);
  }

  boolean isReached() {
    return verdict() != Verdict.UNDECIDED
        && (!hasValue() || (least().width() <= width && greatest().width() <= width));
  }

  int boxes() {
    return verdict.boxes() + least.boxes() + greatest.boxes();
  }
}
