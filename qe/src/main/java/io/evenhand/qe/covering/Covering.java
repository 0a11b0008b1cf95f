package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.cad.VariableOrder;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides a condition by cylindrical algebraic coverings (Ábrahám, Davenport, England and Kremer;
 * with quantifiers, Kremer and Nalbach). The variables are levels, and get values one by one. When
 * the condition fails at a point, the reason is widened to a {@link Segment} of the last variable,
 * and the next value is taken outside all segments. When segments cover a line, projecting just
 * those gives the reason why the point under it fails, which is widened in turn. When they cover
 * the first line, no point is left.
 *
 * <p>That is sound because each reason holds on a whole cell: see {@link Invariants} and {@link
 * Segment}. A cell's cylinder is covered if the segments' ends keep their order from neighbour to
 * neighbour. A witness of an inner quantifier is widened alike: its segment has a point over every
 * point of the cell. It ends, because all ends are roots of finitely many polynomials.
 *
 * <p>A search that its budget ended goes on where it was, once the meter is renewed.
 */
public final class Covering {
  /**
   * What a search found.
   *
   * @param witness values of the first levels that meet the condition whatever the rest are, or
   *     null if none do
   * @param core without a witness, the only atoms whose falsehood was used
   */
  public record Found(@Nullable Point witness, Set<Atom> core) {}

  /** A generous guess, with the sweeps above it and a share for the searches that run beside. */
  private static final int BYTES_PER_KEPT_POINT = 32_768;

  final Projector projector;
  final SamplePoint origin;
  private final Meter meter;
  private final List<Rational> hints;
  private final int keptLevels;
  private long kept;

  /** A search that first tries the values in a list, level by level; it may be empty. */
  public Covering(List<Rational> hints, Meter meter) {
    this(new Point(meter), hints, 0, meter);
  }

  /** The sample points of the kept levels are shared between searches. */
  Covering(Point origin, List<Rational> hints, int keptLevels, Meter meter) {
    this.projector = new Projector(meter);
    this.origin = SamplePoint.of(origin);
    this.meter = meter;
    this.hints = hints;
    this.keptLevels = keptLevels;
  }

  /** The truth of a condition without free variables, which need not be levels. */
  public static boolean holds(Condition sentence, Meter meter) {
    VariableOrder order = new VariableOrder(sentence, VariableOrder.Guess.DEGREE);
    return holds(order.levelled(), new Point(meter), meter);
  }

  /** The truth of a condition at a point. Its quantifiers bind the levels that follow. */
  public static boolean holds(Condition condition, Point point, Meter meter) {
    Covering covering = new Covering(point, List.of(), 0, meter);
    return covering.decide(condition, covering.origin).truth;
  }

  /** Looks for values of the free variables, which are the first so many levels. */
  public Found satisfy(Condition condition, int free) {
    Ruling ruling = seek(condition, free, origin);
    return ruling.truth
        ? new Found(ruling.place.upTo(free).point, Set.of())
        : new Found(null, ruling.reason().atoms);
  }

  /** Whether a body holds for some values of the levels from a point's next up to an end. */
  Ruling seek(Condition body, int end, SamplePoint base) {
    if (base.dimension() == end) {
      return decide(body, base);
    }
    Sweep sweep = base.sweeps.get(body);
    if (sweep == null) {
      Ruling early = new PartialTruth(base, meter).of(body, projector);
      if (early != null) {
        return early;
      }
      sweep = new Sweep(base, meter);
      base.sweeps.put(body, sweep);
    }
    while (sweep.ruling == null) {
      advance(sweep, body, end, base);
    }
    return sweep.ruling;
  }

  private void advance(Sweep sweep, Condition body, int end, SamplePoint base) {
    int level = base.dimension();
    SamplePoint sample = sweep.pending;
    if (sample == null) {
      meter.count(32L + 2L * level);
      Coordinate next = sweep.next(level < hints.size() ? hints.get(level) : null);
      if (next == null) {
        sweep.ruling = new Ruling(false, base, () -> sweep.cover(projector));
        return;
      }
      kept -= base.kept();
      sample = base.with(next, level < keptLevels);
      kept += base.kept();
      sweep.pending = sample;
      if (kept > meter.budget().memory() / BYTES_PER_KEPT_POINT) {
        throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
      }
    }
    Ruling above = seek(body, end, sample);
    if (above.truth) {
      sweep.ruling = new Ruling(true, above.place, () -> underWitness(above.reason()));
    } else {
      sweep.exclude(new Segment(above.reason()));
      if (level < keptLevels) {
        sample.sweeps.remove(body);
      } else {
        sample.forgetAbove();
      }
    }
  }

  /** The projection of a closed set need not be closed. */
  Invariants underWitness(Invariants reason) {
    Invariants under = new Invariants(reason.sample.base(), projector);
    new Segment(reason).project(under);
    under.closed = false;
    return under;
  }

  /** The truth of a condition whose free variables all have values. */
  Ruling decide(Condition condition, SamplePoint sample) {
    Ruling early = new PartialTruth(sample, meter).of(condition, projector);
    if (early != null) {
      return early;
    }
    if (condition instanceof Quantified binder) {
      int end = binder.block().length();
      return binder.isUniversal()
          ? seek(binder.body().not(), end, sample).negated()
          : seek(binder.body(), end, sample);
    }
    Junction junction = (Junction) condition;
    List<Ruling> parts = new ArrayList<>();
    for (Condition part : junction.parts()) {
      Ruling ruling = decide(part, sample);
      if (ruling.truth != junction.isConjunction()) {
        return ruling;
      }
      parts.add(ruling);
    }
    return new Ruling(
        junction.isConjunction(),
        sample,
        () -> {
          Invariants all = new Invariants(sample, projector);
          parts.forEach(part -> all.include(part.reason()));
          return all;
        });
  }
}
