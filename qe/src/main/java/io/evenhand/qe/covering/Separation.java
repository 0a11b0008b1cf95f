package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.cad.SolutionFormula;
import io.evenhand.qe.cad.VariableOrder;
import io.evenhand.qe.logic.Condition;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a short equivalent without quantifiers, by guessing and checking. The guess is a short
 * formula that separates the true examples so far from the false ones. A {@link Covering} then
 * looks for a point where guess and condition differ, which is the next example; the polynomials
 * that explain the condition's truth there may be used in the next guess. So only the cells that
 * can matter are ever lifted, and an answer is given only when a covering has proved it equivalent.
 *
 * <p>A search that its budget ended goes on where it was, once the meter is renewed.
 */
public final class Separation {
  private record Example(SamplePoint point, boolean truth, StringBuilder signature) {}

  private final VariableOrder order;
  private final Condition target;
  private final Covering covering;
  private final Meter meter;
  private final List<Example> examples = new ArrayList<>();
  private final Set<Polynomial> pool = new LinkedHashSet<>();
  private Condition guess = Condition.FALSE;
  private @Nullable Example unexplained;

  public Separation(Condition condition, VariableOrder.Guess cost, Meter meter) {
    this.order = new VariableOrder(condition, cost);
    this.target = order.levelled();
    this.covering = new Covering(new Point(meter), List.of(), order.freeLevels(), meter);
    this.meter = meter;
  }

  /** The equivalent condition, or null if two examples could not be told apart. */
  public @Nullable Condition find() {
    int free = order.freeLevels();
    while (true) {
      if (unexplained != null && !learn(unexplained)) {
        return null;
      }
      unexplained = null;
      Condition differ = guess.and(target.not()).or(guess.not().and(target));
      Ruling ruling = covering.seek(differ, free, covering.origin);
      if (!ruling.truth) {
        return order.restore(guess);
      }
      SamplePoint point = ruling.place.upTo(free);
      while (point.dimension() < free) {
        point = point.with(new Coordinate(point.point, Rational.ZERO), true);
      }
      unexplained = new Example(point, covering.decide(target, point).truth, new StringBuilder());
      examples.add(unexplained);
    }
  }

  /** Makes a guess that fits a new example too. */
  private boolean learn(Example example) {
    Invariants reason = covering.decide(target, example.point).reason();
    Set<Polynomial> met = new LinkedHashSet<>(reason.factors.keySet());
    pool.addAll(met);
    for (Example twin = twin(example); twin != null; twin = twin(example)) {
      if (reason.sample.dimension() > 1) {
        reason = covering.underWitness(reason);
        met.addAll(reason.factors.keySet());
        pool.addAll(met);
      } else if (!addDerivative(met, example, twin)) {
        return false;
      }
    }
    guess = SolutionFormula.of(List.copyOf(pool), signatures(true), signatures(false), meter);
    return true;
  }

  /** An example of the other truth at which the whole pool has the same signs. */
  private @Nullable Example twin(Example example) {
    List<Polynomial> all = List.copyOf(pool);
    for (Example each : examples) {
      meter.count(4);
      while (each.signature.length() < all.size()) {
        each.signature.append(
            SolutionFormula.symbol(each.point.sign(all.get(each.signature.length()))));
      }
    }
    return examples.stream()
        .filter(
            other ->
                other.truth != example.truth && other.signature.compareTo(example.signature) == 0)
        .findFirst()
        .orElse(null);
  }

  /** By Thom's lemma, derivatives tell apart the cells on one line that a polynomial does not. */
  private boolean addDerivative(Collection<Polynomial> polynomials, Example one, Example another) {
    Set<Polynomial> level = new LinkedHashSet<>(polynomials);
    while (!level.isEmpty()) {
      Set<Polynomial> lower = new LinkedHashSet<>();
      for (Polynomial polynomial : level) {
        polynomial.variables().stream()
            .forEach(v -> lower.addAll(covering.projector.factors(polynomial.derivative(v))));
      }
      List<Polynomial> telling =
          lower.stream().filter(p -> one.point.sign(p) != another.point.sign(p)).toList();
      if (!telling.isEmpty()) {
        return pool.addAll(telling);
      }
      level = lower;
    }
    return false;
  }

  private List<String> signatures(boolean truth) {
    return examples.stream()
        .filter(example -> example.truth == truth)
        .map(example -> example.signature.toString())
        .distinct()
        .toList();
  }
}
