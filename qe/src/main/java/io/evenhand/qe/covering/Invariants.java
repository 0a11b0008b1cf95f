package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.SignSets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Why a condition has its truth at a sample point: it has the same throughout any cell, that is any
 * connected analytic submanifold through the point, on which some polynomials keep their signs and
 * some also keep their orders of vanishing. What is asked of a polynomial is passed on:
 *
 * <ul>
 *   <li>A product keeps its sign or order if its factors do. One that is zero keeps its sign if a
 *       single factor stays zero. A factor that is not zero has order 0 while it keeps its sign.
 *   <li>A factor whose coefficients are all zero stays zero while they do. Its order is then one
 *       more than the least order of its partial derivatives: so 1 while one of those is not zero,
 *       and constant while all keep theirs. Degrees fall, so this ends.
 * </ul>
 *
 * <p>So no polynomial that is kept vanishes on the whole line through the point, which is the
 * premise of the projection in {@link Segment}, and no input has to be well oriented.
 */
final class Invariants {
  static final Comparator<Polynomial> SIMPLEST_FIRST =
      Comparator.comparingInt(Polynomial::variable)
          .thenComparingInt(Polynomial::degree)
          .thenComparingInt(Polynomial::totalDegree)
          .thenComparingLong(Polynomial::size);

  final SamplePoint sample;
  final Projector projector;

  /** Each squarefree factor that must keep its sign, and whether it must keep its order too. */
  final Map<Polynomial, Boolean> factors = new LinkedHashMap<>();

  /** The atoms that the truth rests on. */
  final Set<Atom> atoms = new LinkedHashSet<>();

  /** Whether the truth is also the same on the closure of such a cell. */
  boolean closed = true;

  Invariants(SamplePoint sample, Projector projector) {
    this.sample = sample;
    this.projector = projector;
  }

  /** An atom must stay true, or stay false. Where it does is closed if that takes in the zeros. */
  void keepTruth(Atom atom, boolean truth) {
    atoms.add(atom);
    closed &= SignSets.has(atom.signs(), 0) == truth;
    keepSign(atom.polynomial());
  }

  /** Takes over what others ask of this point's variables. They are at this point or above it. */
  void include(Invariants others) {
    atoms.addAll(others.atoms);
    closed &= others.closed;
    others.factors.forEach(
        (factor, order) -> {
          if (factor.variable() < sample.dimension()) {
            factors.merge(factor, order, Boolean::logicalOr);
          }
        });
  }

  void keepSign(Polynomial polynomial) {
    List<Polynomial> all = projector.factors(polynomial);
    all.stream()
        .filter(factor -> sample.sign(factor) == 0)
        .min(SIMPLEST_FIRST)
        .map(List::of)
        .orElse(all)
        .forEach(factor -> keep(factor, false));
  }

  void keepOrder(Polynomial polynomial) {
    projector.factors(polynomial).forEach(factor -> keep(factor, sample.sign(factor) == 0));
  }

  private void keep(Polynomial factor, boolean order) {
    if (!sample.nullifies(factor)) {
      factors.merge(factor, order, Boolean::logicalOr);
      return;
    }
    for (int power = 0; power <= factor.degree(); power++) {
      keepSign(factor.coefficient(power));
    }
    if (order) {
      List<Polynomial> slopes = factor.variables().stream().mapToObj(factor::derivative).toList();
      slopes.stream()
          .filter(slope -> sample.sign(slope) != 0)
          .min(SIMPLEST_FIRST)
          .ifPresentOrElse(this::keepSign, () -> slopes.forEach(this::keepOrder));
    }
  }

  /** Makes the roots of a factor, in the next variable, analytic functions that never meet. */
  void delineate(Polynomial factor) {
    int degree = factor.degree();
    keepSign(factor.coefficient(degree));
    while (sample.sign(factor.coefficient(degree)) == 0) {
      keepSign(factor.coefficient(--degree));
    }
    if (degree > 0) {
      keepOrder(projector.discriminant(factor));
    }
  }

  /** Keeps the roots of two factors, in the next variable, apart or together as they are. */
  void relate(Polynomial one, Polynomial another) {
    projector.resultants(one, another).forEach(this::keepOrder);
  }
}
