package io.evenhand.qe.covering;

import static java.util.Objects.requireNonNull;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Isolation;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A point, with what has been learnt at it and on the line of the next variable above it. */
final class SamplePoint {
  /** A number on the line, with its place among the others that have been asked for. */
  static final class Cut {
    Coordinate value;
    int rank;

    Cut(Coordinate value) {
      this.value = value;
    }

    /** Cuts have the odd positions, and the open intervals between them the even ones. */
    int position() {
      return 2 * rank + 1;
    }
  }

  final Point point;

  /** The searches along the line, finished or not, by the condition that each wants to meet. */
  final Map<Condition, Sweep> sweeps = new HashMap<>();

  private final @Nullable SamplePoint parent;
  private final Map<Polynomial, Integer> signs = new HashMap<>();
  private final Map<Polynomial, List<Coordinate>> roots = new HashMap<>();
  private final List<Cut> cuts = new ArrayList<>();
  private final IdentityHashMap<Coordinate, Cut> placed = new IdentityHashMap<>();
  private final Map<Object, SamplePoint> children = new HashMap<>();

  private SamplePoint(@Nullable SamplePoint parent, Point point) {
    this.parent = parent;
    this.point = point;
  }

  static SamplePoint of(Point point) {
    return new SamplePoint(point.dimension() == 0 ? null : of(point.base()), point);
  }

  int dimension() {
    return point.dimension();
  }

  SamplePoint base() {
    return requireNonNull(parent);
  }

  /** The number of points above this one that are kept. */
  int kept() {
    return children.size();
  }

  /** The point above this one. If it is kept, so is all that is learnt at it. */
  SamplePoint with(Coordinate next, boolean keep) {
    Object key = next.isRational() ? next.lower() : next;
    return keep
        ? children.computeIfAbsent(key, unused -> with(next, false))
        : new SamplePoint(this, point.with(next));
  }

  /** Frees what was learnt on the line above. */
  void forgetAbove() {
    sweeps.clear();
    roots.clear();
    cuts.clear();
    placed.clear();
  }

  /** The sign of a polynomial in this point's variables. */
  int sign(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return polynomial.leadingSign();
    }
    SamplePoint owner = upTo(polynomial.variable() + 1);
    return owner.signs.computeIfAbsent(polynomial, owner.point::sign);
  }

  /** Whether a polynomial is zero on the whole line of its main variable through this point. */
  boolean nullifies(Polynomial polynomial) {
    for (int power = polynomial.degree(); power >= 0; power--) {
      if (sign(polynomial.coefficient(power)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The point of the first so many coordinates. */
  SamplePoint upTo(int dimension) {
    SamplePoint under = this;
    while (under.dimension() > dimension) {
      under = under.base();
    }
    return under;
  }

  /** The roots on the line, ascending, of a polynomial that is not nullified here. */
  List<Coordinate> roots(Polynomial polynomial) {
    return roots.computeIfAbsent(polynomial, key -> Isolation.roots(point, point.fibre(key)));
  }

  List<Cut> cuts() {
    return cuts;
  }

  /** The one cut for a number, however it is written. Ranks change as cuts are added. */
  Cut cut(Coordinate number) {
    return placed.computeIfAbsent(number, this::insert);
  }

  private Cut insert(Coordinate number) {
    int low = 0;
    int high = cuts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Cut cut = cuts.get(middle);
      int order = number.separate(cut.value);
      if (order == 0) {
        cut.value = number.degree() < cut.value.degree() ? number : cut.value;
        return cut;
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle;
    }
    cuts.add(low, new Cut(number));
    for (int rank = low; rank < cuts.size(); rank++) {
      cuts.get(rank).rank = rank;
    }
    return cuts.get(low);
  }
}
