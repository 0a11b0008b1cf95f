package io.evenhand.volume.draw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Rational;
import io.evenhand.volume.Reference;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.number.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Masses against high-precision values, and against exact sums. */
class DistributionTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final int POINT = 2;
  private static final int BELOW = 3;
  private static final int ABOVE = 4;
  private static final List<Reference> LINES = Reference.named("draw");
  private static final Map<List<String>, Distribution> MADE = new HashMap<>();

  private static Distribution of(Reference line) {
    return MADE.computeIfAbsent(line.words().subList(0, 2), DistributionTest::make);
  }

  private static Distribution make(List<String> words) {
    List<Rational> given =
        Arrays.stream(words.get(1).split(",")).map(p -> Rational.of(new BigDecimal(p))).toList();
    return switch (words.get(0)) {
      case "gaussian" -> new Gaussian(given.get(0));
      case "exponential" -> new Exponential(given.get(0));
      case "laplace" -> new Laplace(given.get(0));
      case "gamma" -> Families.gamma(given.get(0), given.get(1));
      case "beta" -> Families.beta(given.get(0), given.get(1));
      case "weibull" -> Families.weibull(given.get(0), given.get(1));
      case "poisson" -> Families.poisson(given.get(0));
      default -> Families.binomial(given.get(0), given.get(1));
    };
  }

  @Test
  void bothTailsContainTheTruth() {
    for (Reference line : LINES) {
      double x = line.number(POINT);
      line.assertWithin(of(line).mass(-ENDLESS, x), BELOW);
      line.assertWithin(of(line).mass(x, ENDLESS), ABOVE);
      line.assertWithin(of(line).mass(new Span(null, Rational.exactly(x))), BELOW);
      line.assertWithin(of(line).mass(new Span(Rational.exactly(x), null)), ABOVE);
    }
  }

  @Test
  void bothTailsKeepTheirRelativePrecision() {
    for (Reference line : LINES) {
      double x = line.number(POINT);
      double relative = of(line) instanceof Shaped || of(line) instanceof Counts ? 1e-7 : 1e-11;
      double cut = 2 * of(line).lostMass();
      // 1 − exp(−t) and its bound t − t²/2 both lose some digits where t is near 1e-8.
      boolean cancels = of(line) instanceof Exponential;
      line.assertTight(of(line).mass(-ENDLESS, x), BELOW, cancels ? 1e-7 : relative, cut);
      line.assertTight(of(line).mass(x, ENDLESS), ABOVE, relative, cut);
    }
  }

  @Test
  void aRangeHasTheDifferenceOfItsTails() {
    for (int i = 1; i < LINES.size(); i++) {
      boolean rising = LINES.get(i - 1).number(POINT) < LINES.get(i).number(POINT);
      Reference from = LINES.get(rising ? i - 1 : i);
      Reference to = LINES.get(rising ? i : i - 1);
      if (of(from).equals(of(to))) {
        BigDecimal mass =
            from.number(BELOW) < 0.5
                ? to.exact(BELOW).subtract(from.exact(BELOW))
                : from.exact(ABOVE).subtract(to.exact(ABOVE));
        new Reference(List.of(mass.toString(), from.toString(), to.toString()))
            .assertWithin(of(to).mass(from.number(POINT), to.number(POINT)), 0);
      }
    }
  }

  @Test
  void quantilesInvertTheMasses() {
    for (Reference line : LINES) {
      double p = line.number(BELOW);
      double x = line.number(POINT);
      if (p > 1e-4 && p < 1 - 1e-4) {
        boolean count = !(of(line) instanceof Continuous);
        assertEquals(
            count ? Math.floor(x) : x,
            of(line).quantile(count ? p - 1e-9 : p),
            1e-7 * Math.abs(x) + (of(line) instanceof Laplace ? 1e-15 : 0),
            line::toString);
      }
    }
  }

  @Test
  void overlappingPiecesHaveExactMasses() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<Piece> pieces = new ArrayList<>();
      Rational total = Rational.ZERO;
      for (int i = 0; i < 4; i++) {
        int low = random.nextInt(6);
        Rational mass = Rational.of(random.nextInt(i == 0 ? 1 : 0, 4));
        pieces.add(new Piece(Rational.of(low, 3), Rational.of(low + random.nextInt(3), 3), mass));
        total = total.plus(mass);
      }
      Rational from = Rational.of(random.nextInt(14), 6);
      Span span = new Span(from, from.plus(Rational.of(random.nextInt(6), 6)));
      Rational expected = Rational.ZERO;
      for (Piece piece : pieces) {
        expected = expected.plus(piece.mass().times(part(piece, span)));
      }
      assertEquals(
          expected.dividedBy(total), new Piecewise(pieces).mass(span).exact(), pieces + " " + span);
    }
  }

  private static Rational part(Piece piece, Span span) {
    if (piece.low().equals(piece.high())) {
      boolean inside =
          piece.low().compareTo(span.low()) > 0 && piece.low().compareTo(span.high()) < 0;
      return inside || piece.low().equals(span.atom()) ? Rational.ONE : Rational.ZERO;
    }
    Rational overlap = piece.high().min(span.high()).minus(piece.low().max(span.low()));
    return overlap.max(Rational.ZERO).dividedBy(piece.high().minus(piece.low()));
  }

  @Test
  void aCountsAtomsAndItsCutTailsMakeUpTheWhole() {
    Distribution counts = Families.poisson(Rational.of(200));
    Interval total = Interval.of(0, counts.lostMass());
    for (Span atom : counts.support()) {
      total = total.plus(counts.mass(atom));
    }
    assertTrue(total.contains(1) && total.width() < 1e-9, total::toString);
    assertTrue(counts.mass(1000, ENDLESS).upper() > 0);
    assertTrue(counts.mass(Span.point(Rational.HALF)).isZero());
  }

  @Test
  void aCallersCdfIsWidenedByItsAllowanceAndChecked() {
    Distribution logistic = new TrustedCdf(x -> 1 / (1 + Math.exp(-x)), 1e-6);
    Interval mass = logistic.mass(0, Math.log(3));
    assertEquals(0.25 - 2e-6, mass.lower(), 1e-12);
    assertEquals(0.25 + 2e-6, mass.upper(), 1e-12);
    assertEquals(Math.log(9), logistic.quantile(0.9), 1e-9);
    assertThrows(IllegalArgumentException.class, () -> new TrustedCdf(x -> x, 0).mass(0, 2));
  }
}
