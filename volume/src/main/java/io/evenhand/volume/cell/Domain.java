package io.evenhand.volume.cell;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The values that one draw may still take: disjoint spans of its support, in ascending order. */
public final class Domain {
  private final Distribution law;
  private final List<Span> spans;
  private final int atoms;

  /** Computed on first use; a race only repeats the work. */
  private @Nullable Interval mass;

  /** A domain cut in two by a condition. Either side may be empty. */
  public record Halves(Domain yes, Domain no) {}

  private Domain(Distribution law, List<Span> spans) {
    this.law = law;
    this.spans = spans;
    int count = 0;
    for (Span span : spans) {
      count += span.atom() != null ? 1 : 0;
    }
    this.atoms = count;
  }

  public static Domain whole(Distribution law) {
    Domain whole = new Domain(law, law.support());
    whole.mass = law.lostMass() > 0 ? null : Interval.ONE;
    return whole;
  }

  /** Some spans that lie within this domain, in ascending order. */
  public Domain narrowedTo(List<Span> kept) {
    List<Span> joined = new ArrayList<>(kept.size());
    for (Span span : kept) {
      int last = joined.size() - 1;
      Rational start = span.low();
      if (law instanceof Continuous
          && last >= 0
          && start != null
          && start.equals(joined.get(last).high())) {
        joined.set(last, new Span(joined.get(last).low(), span.high()));
      } else {
        joined.add(span);
      }
    }
    return joined.equals(spans) ? this : new Domain(law, joined);
  }

  public Distribution law() {
    return law;
  }

  public List<Span> spans() {
    return spans;
  }

  public boolean isEmpty() {
    return spans.isEmpty();
  }

  public boolean isAtomless() {
    return atoms == 0;
  }

  public boolean isFinite() {
    return atoms == spans.size();
  }

  /** The only value, if just one is left. */
  public @Nullable Rational value() {
    return spans.size() == 1 ? spans.get(0).atom() : null;
  }

  /** The least span that covers the domain. */
  public Span hull() {
    return new Span(spans.get(0).low(), spans.get(spans.size() - 1).high());
  }

  /** The probability that the draw falls in this domain. */
  public Interval mass() {
    Interval total = mass;
    if (total == null) {
      total = Interval.ZERO;
      for (Span span : spans) {
        total = total.plus(law.mass(span));
      }
      mass = total;
    }
    return total;
  }

  /** The probability of a part of this domain, given the whole. */
  public Interval chanceOf(Domain part) {
    return part.equals(this) ? Interval.ONE : chanceOf(part.mass());
  }

  /** The probability, given this domain, of a part that has a known mass. */
  public Interval chanceOf(Interval partMass) {
    return partMass.dividedBy(mass()).intersect(Interval.UNIT);
  }

  /** The lower and the upper half of the spans. The lower is empty if there is only one. */
  public Halves halved() {
    int half = spans.size() / 2;
    return new Halves(
        narrowedTo(spans.subList(0, half)), narrowedTo(spans.subList(half, spans.size())));
  }

  /** The spans, cut at every point that lies inside one. */
  public List<Span> cutAt(NavigableSet<Rational> points) {
    List<Span> cut = new ArrayList<>();
    for (Span span : spans) {
      Rational from = span.low();
      Rational end = span.high();
      if (span.atom() == null) {
        for (Rational point : from == null ? points : points.tailSet(from, false)) {
          if (end != null && point.compareTo(end) >= 0) {
            break;
          }
          cut.add(new Span(from, point));
          from = point;
        }
      }
      cut.add(new Span(from, end));
    }
    return cut;
  }

  /** Where the draw stands in a relation to a number, and where it does not. */
  Halves split(Relation relation, Rational level) {
    List<Span> yes = new ArrayList<>();
    List<Span> no = new ArrayList<>();
    for (Span span : isFinite() ? spans : cutAt(new TreeSet<>(List.of(level)))) {
      (relation.holds(side(span, level)) ? yes : no).add(span);
    }
    return new Halves(narrowedTo(yes), narrowedTo(no));
  }

  /** The sign of the values in a span, less a level that is not inside it. */
  private static int side(Span span, Rational level) {
    Rational low = span.low();
    int order = low == null ? -1 : low.compareTo(level);
    return order == 0 && span.atom() == null ? 1 : order;
  }

  /** The signs that the draw less a level takes with positive probability. */
  int signs(Rational level) {
    Span hull = hull();
    Rational low = hull.low();
    Rational high = hull.high();
    return Signs.of(
        low == null || low.compareTo(level) < 0,
        atoms > 0 && spans.contains(Span.point(level)),
        high == null || high.compareTo(level) > 0);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object == this
        || (object instanceof Domain other && law.equals(other.law) && spans.equals(other.spans));
  }

  @Override
  public int hashCode() {
    return spans.hashCode();
  }
}
