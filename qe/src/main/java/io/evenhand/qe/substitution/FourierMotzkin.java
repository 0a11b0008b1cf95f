package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.SignSets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a variable that a conjunction only bounds: a value exists exactly when each lower
 * bound is below each upper bound. The answer is again a conjunction, where virtual substitution
 * would give one case for each bound.
 */
final class FourierMotzkin {
  /** {@code ±slope·x + rest} is positive, or if not strict may be zero. The slope is positive. */
  private record Bound(BigInteger slope, Polynomial rest, boolean strict) {}

  private final List<Bound> lower = new ArrayList<>();
  private final List<Bound> upper = new ArrayList<>();
  private final List<Condition> others = new ArrayList<>();

  private FourierMotzkin() {}

  /** Null unless the variable occurs only in conjuncts that bound it with a constant slope. */
  static @Nullable FourierMotzkin of(int variable, Condition body) {
    FourierMotzkin bounds = new FourierMotzkin();
    for (Condition part : body.parts(true)) {
      if (!part.mentions(variable)) {
        bounds.others.add(part);
      } else if (!(part instanceof Atom atom && bounds.add(atom, variable))) {
        return null;
      }
    }
    return bounds;
  }

  private boolean add(Atom atom, int variable) {
    Polynomial[] line = atom.polynomial().coefficients(variable);
    boolean above = SignSets.has(atom.signs(), 1);
    if (line.length > 2 || !line[1].isConstant() || above == SignSets.has(atom.signs(), -1)) {
      return false;
    }
    BigInteger slope = line[1].value();
    Polynomial rest = above ? line[0] : line[0].negate();
    boolean strict = !SignSets.has(atom.signs(), 0);
    (above == (slope.signum() > 0) ? lower : upper).add(new Bound(slope.abs(), rest, strict));
    return true;
  }

  /** By how many the atoms increase. */
  long growth() {
    return (long) lower.size() * upper.size() - lower.size() - upper.size();
  }

  Condition eliminate(Meter meter) {
    List<Condition> parts = new ArrayList<>(others);
    for (Bound low : lower) {
      for (Bound high : upper) {
        Polynomial room = low.rest.times(high.slope).plus(high.rest.times(low.slope));
        meter.count(8 + 4 * room.size());
        parts.add(
            Condition.of(
                room, SignSets.POSITIVE | (low.strict || high.strict ? 0 : SignSets.ZERO)));
      }
    }
    return Condition.all(parts);
  }
}
