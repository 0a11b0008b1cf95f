package io.evenhand.frontend.verify;

import io.evenhand.api.Bounds;
import io.evenhand.api.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The findings' bounds over time, thinned to even steps on a logarithmic scale. */
final class History {
  /** From a millisecond to an hour, this keeps about three hundred moments. */
  private static final double SPACING = 1.05;

  private final List<Result.Moment> moments = new ArrayList<>();
  private double due;

  void record(long nanos, List<Target> targets) {
    if (nanos >= due) {
      moments.add(moment(nanos, targets));
      due = nanos * SPACING;
    }
  }

  /** The moments so far, and this one. */
  List<Result.Moment> endingAt(long nanos, List<Target> targets) {
    List<Result.Moment> all = new ArrayList<>(moments);
    all.add(moment(nanos, targets));
    return List.copyOf(all);
  }

  private static Result.Moment moment(long nanos, List<Target> targets) {
    List<Bounds> bounds = new ArrayList<>();
    for (Target target : targets) {
      bounds.add(Intervals.bounds(target.value()));
    }
    return new Findings.Moment(Duration.ofNanos(nanos), List.copyOf(bounds));
  }
}
