package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Division;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.SignSets;
import java.math.BigInteger;
import java.util.List;

/**
 * A value for a variable that is substituted virtually: an atom at that value is restated without
 * the roots, fractions and infinitesimals that the value would need.
 *
 * @param polynomial linear or quadratic in the variable, with a leading coefficient that the guard
 *     makes positive; or a constant, for the point at infinity
 * @param branch -1 for the smaller root of a quadratic, otherwise 1
 * @param nudge the side, -1 or 1, to which the value lies an infinitesimal away from the root, or 0
 *     for the root itself; at infinity, the sign of that infinity
 */
record TestPoint(int variable, Polynomial polynomial, int branch, int nudge) {
  private static final int AT_MOST = SignSets.NEGATIVE | SignSets.ZERO;
  private static final int AT_LEAST = SignSets.POSITIVE | SignSets.ZERO;

  static TestPoint infinity(int variable, int sign) {
    return new TestPoint(variable, Polynomial.ONE, 1, sign);
  }

  /** That the root exists. */
  Condition guard(Meter meter) {
    Polynomial[] own = polynomial.coefficients(variable);
    Condition positive = Condition.of(own[own.length - 1], SignSets.POSITIVE);
    if (own.length < 3) {
      return positive;
    }
    Polynomial discriminant =
        own[1].pow(2, meter).minus(own[2].times(own[0], meter).times(BigInteger.valueOf(4)));
    return positive.and(Condition.of(discriminant, AT_LEAST));
  }

  /** That a polynomial's sign here is in a set, given the guard. */
  Condition substitute(Polynomial target, int signs, Meter meter) {
    meter.count(8 + target.size());
    if (target.degree(variable) == 0) {
      return Condition.of(target, signs);
    }
    if (nudge == 0) {
      return atRoot(target, signs, meter);
    }
    if (SignSets.has(signs, 0)) {
      return substitute(target, signs ^ SignSets.ANY, meter).not();
    }
    Polynomial[] coefficients = target.coefficients(variable);
    if (polynomial.isConstant() || signs == SignSets.NONZERO) {
      // The highest coefficient that is not zero decides.
      Condition holds = Condition.FALSE;
      for (int power = 0; power < coefficients.length; power++) {
        int wanted = nudge < 0 && power % 2 == 1 ? SignSets.mirrored(signs) : signs;
        holds =
            Condition.of(coefficients[power], wanted)
                .or(Condition.of(coefficients[power], wanted | SignSets.ZERO).and(holds));
      }
      return holds;
    }
    Polynomial slope = target.derivative(variable);
    Condition beyond = substitute(nudge < 0 ? slope.negate() : slope, signs, meter);
    return beyond.is(true)
        ? atRoot(target, signs | SignSets.ZERO, meter)
        : atRoot(target, signs, meter).or(atRoot(target, SignSets.ZERO, meter).and(beyond));
  }

  private Condition atRoot(Polynomial target, int signs, Meter meter) {
    Polynomial rest = Division.pseudoRemainder(target, polynomial, variable, meter);
    if (rest.degree(variable) == 0) {
      return Condition.of(rest, signs);
    }
    // At the root, 2a(rx + s) is u + v√D, and u² - v²D has the sign of the norm as² - brs + cr².
    Polynomial[] own = polynomial.coefficients(variable);
    Polynomial[] line = rest.reduced().coefficients(variable);
    Polynomial as = own[2].times(line[0], meter);
    Polynomial difference = as.minus(own[1].times(line[1], meter));
    Polynomial norm =
        difference.times(line[0], meter).plus(own[0].times(line[1].pow(2, meter), meter));
    return surd(as.plus(difference), branch < 0 ? line[1].negate() : line[1], norm, signs);
  }

  /** That the sign of {@code u + v√D} is in a set, where {@code norm} is like {@code u² - v²D}. */
  private static Condition surd(Polynomial u, Polynomial v, Polynomial norm, int signs) {
    return switch (signs) {
      case SignSets.ZERO ->
          Condition.of(norm, SignSets.ZERO)
              .and(both(u, AT_MOST, v, AT_LEAST).or(both(u, AT_LEAST, v, AT_MOST)));
      case AT_MOST ->
          Condition.any(List.of(both(u, AT_MOST, norm, AT_LEAST), both(v, AT_MOST, norm, AT_MOST)));
      case AT_LEAST -> surd(u.negate(), v.negate(), norm, AT_MOST);
      default -> surd(u, v, norm, signs ^ SignSets.ANY).not();
    };
  }

  private static Condition both(Polynomial a, int signsOfA, Polynomial b, int signsOfB) {
    return Condition.of(a, signsOfA).and(Condition.of(b, signsOfB));
  }
}
