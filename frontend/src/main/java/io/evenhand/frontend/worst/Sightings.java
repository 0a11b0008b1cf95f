package io.evenhand.frontend.worst;

import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.choices.ParameterBox;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.choices.Reading;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The most telling single choices that have been tried for one finding. */
final class Sightings {
  record Sighting(ParameterBox point, Reading reading) {}

  /** How often every dial is tried at its limits before any box is cut. */
  private static final int SWEEPS = 2;

  private final Probe probe;
  private final Map<Aim, Sighting> best = new EnumMap<>(Aim.class);
  private @Nullable Sighting failure;

  Sightings(Probe probe) {
    this.probe = probe;
  }

  /** The choice whose score is proved lowest, among those that are proved to be defined. */
  @Nullable Sighting best(Aim aim) {
    return best.get(aim);
  }

  /** The worst choice that is proved to violate the claim, or else one where it is undefined. */
  @Nullable Sighting failure() {
    return failure;
  }

  Reading visit(ParameterBox point) {
    Sighting seen = new Sighting(point, probe.read(point));
    Verdict verdict = seen.reading.verdict();
    if (verdict == Verdict.VIOLATED) {
      boolean first = failure == null || failure.reading.verdict() != Verdict.VIOLATED;
      failure = first || beats(Aim.VERDICT, seen, failure) ? seen : failure;
    } else if (verdict == Verdict.UNDEFINED && failure == null) {
      failure = seen;
    }
    for (Aim aim : Aim.values()) {
      if (seen.reading.reason() == null && beats(aim, seen, best.get(aim))) {
        best.put(aim, seen);
      }
    }
    return seen.reading;
  }

  private static boolean beats(Aim aim, Sighting seen, @Nullable Sighting old) {
    return old == null
        || aim.score(seen.reading).upper() < aim.score(old.reading).upper()
        || (seen.point.equals(old.point) && seen.reading.effort() > old.reading.effort());
  }

  /** Moves one dial at a time to the better limit. Where all are monotone, that is the extreme. */
  void sweep(Aim aim) {
    ParameterBox whole = probe.dials().whole();
    ParameterBox start = whole.middle();
    visit(start);
    for (int turn = 0; turn < SWEEPS * whole.size(); turn++) {
      Sighting from = best.get(aim);
      int dial = turn % whole.size();
      Leeway side = whole.side(dial);
      visit((from == null ? start : from.point).with(dial, side.end(false)));
      visit((from == null ? start : from.point).with(dial, side.end(true)));
    }
  }
}
