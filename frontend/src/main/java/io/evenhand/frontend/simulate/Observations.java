package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each kind of run was seen: as exact masses, or as counts of independent runs. A run
 * that could not be followed counts against both ends of every range.
 *
 * <p>For counts, let k of the n runs that meet a condition be hits, at a true rate p. The
 * likelihood ratio of the Krichevsky–Trofimov mixture to p is a martingale, and is at least exp(n
 * KL(k/n, p)) / 2√n. By Ville's inequality, n KL(k/n, p) ≤ log(2√n / error) for all n at once,
 * except with the error probability. So the ranges hold whenever the simulation stops.
 */
public final class Observations {
  private static final int HALVINGS = 40;
  private static final double LEAST_LOGARITHM = -700;

  private final Map<Happening, Rational> weights;
  private final double error;

  /**
   * Takes the weights as they are.
   *
   * @param error the chance that any one rate is wrong; 0 if the weights are masses that sum to 1
   */
  public Observations(Map<Happening, Rational> weights, double error) {
    this.weights = weights;
    this.error = error;
  }

  /** Whether any run ended in this way. */
  public boolean has(Happening.Fate fate) {
    return weights.keySet().stream().anyMatch(run -> run.fate() == fate);
  }

  /** Whether every run is accounted for, so that what was not seen is impossible. */
  public boolean isComplete() {
    return error == 0
        && !has(Happening.Fate.ENDLESS)
        && weights.keySet().stream().noneMatch(Happening::isDoubtful);
  }

  /**
   * For each group that was seen, the same runs with all other groups' taken as one. That is quick
   * to read however many groups there are.
   */
  Map<List<Datum>, Observations> byGroup() {
    Map<List<Datum>, Map<Happening, Rational>> own = new LinkedHashMap<>();
    Map<Happening, Rational> unplaced = new HashMap<>();
    Rational placed = Rational.ZERO;
    for (Map.Entry<Happening, Rational> entry : weights.entrySet()) {
      Happening run = entry.getKey().marks();
      List<Datum> group = run.group();
      placed = group == null ? placed : placed.plus(entry.getValue());
      (group == null ? unplaced : own.computeIfAbsent(group, any -> new HashMap<>()))
          .merge(run, entry.getValue(), Rational::plus);
    }
    Map<List<Datum>, Observations> parts = new LinkedHashMap<>();
    for (Map.Entry<List<Datum>, Map<Happening, Rational>> group : own.entrySet()) {
      Map<Happening, Rational> runs = group.getValue();
      Rational others = runs.values().stream().reduce(placed, Rational::minus);
      runs.putAll(unplaced);
      if (!others.isZero()) {
        runs.put(Happening.stranger(), others);
      }
      parts.put(group.getKey(), new Observations(runs, error));
    }
    return parts;
  }

  /** Covers the values that a claim's constant took. */
  Real constant(int index) {
    return constants(index).reduce(Real::either).orElse(Real.any());
  }

  /** Whether something that a claim takes as a constant differs between two runs. */
  boolean hasVaryingConstant() {
    int count = weights.keySet().stream().mapToInt(run -> run.constants().size()).max().orElse(0);
    return IntStream.range(0, count)
        .anyMatch(
            i ->
                constants(i).mapToDouble(Real::low).max().orElseThrow()
                    > constants(i).mapToDouble(Real::high).min().orElseThrow());
  }

  private Stream<Real> constants(int index) {
    return weights.keySet().stream()
        .filter(run -> run.fate() == Happening.Fate.FINISHED)
        .map(run -> run.constants().get(index));
  }

  /** Pr[event | given], among the runs that keep the assumptions. */
  Figure rate(Function<Happening, Ternary> event, Function<Happening, Ternary> given) {
    Rational sureYes = Rational.ZERO;
    Rational sureNo = Rational.ZERO;
    Rational mostYes = Rational.ZERO;
    Rational mostNo = Rational.ZERO;
    Ternary defined = error == 0 ? Ternary.NO : Ternary.MAYBE;
    for (Map.Entry<Happening, Rational> entry : weights.entrySet()) {
      Happening run = entry.getKey();
      boolean finished = run.fate() == Happening.Fate.FINISHED;
      Ternary met = finished ? given.apply(run) : Ternary.MAYBE;
      if (met != Ternary.NO && run.fate() != Happening.Fate.REJECTED) {
        Ternary hit = finished ? event.apply(run) : Ternary.MAYBE;
        Rational weight = entry.getValue();
        defined = defined.or(met);
        sureYes = met.and(hit) == Ternary.YES ? sureYes.plus(weight) : sureYes;
        sureNo = met.and(hit.not()) == Ternary.YES ? sureNo.plus(weight) : sureNo;
        mostYes = hit != Ternary.NO ? mostYes.plus(weight) : mostYes;
        mostNo = hit != Ternary.YES ? mostNo.plus(weight) : mostNo;
      }
    }
    Real rest = least(sureNo, mostYes, mostYes.plus(mostNo));
    Real rate = least(sureYes, mostNo, mostYes.plus(mostNo)).either(Real.ONE.minus(rest));
    return Figure.of(
        defined, rate.exact() != null ? rate : Real.between(rate.low(), Math.min(1, rate.high())));
  }

  /** At most the rate, given at least so many hits, and at most so many misses and runs. */
  private Real least(Rational hits, Rational misses, Rational runs) {
    if (hits.isZero()) {
      return Real.ZERO;
    }
    if (error == 0) {
      return Real.of(hits.dividedBy(hits.plus(misses)));
    }
    double k = hits.doubleValue();
    double rest = misses.doubleValue();
    double allowed = StrictMath.log(2 * Math.sqrt(runs.doubleValue()) / error);
    double peak = StrictMath.log(k / (k + rest));
    double best = k * peak + (rest == 0 ? 0 : rest * StrictMath.log(rest / (k + rest)));
    double low = LEAST_LOGARITHM;
    double high = peak;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (best - k * middle - rest * StrictMath.log1p(-StrictMath.exp(middle)) > allowed) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double rate = StrictMath.exp(low);
    return Real.between(rate, rate);
  }
}
