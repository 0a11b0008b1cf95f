package io.evenhand.frontend.model.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Between the floating point of a runtime and the real numbers of a proof. */
public final class RuntimeNumbers {
  /** Two decimals with so few digits never share a double. */
  private static final int SHORT = 15;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+");

  private RuntimeNumbers() {}

  /**
   * The real number that a double stands for: the decimal of at most 15 digits that rounds to it,
   * if there is one, and else its own value. This keeps the order of doubles.
   */
  public static Rational real(double value) {
    if (Math.abs(value) < 1e15 && value == (long) value) {
      return Rational.of((long) value);
    }
    BigDecimal decimal = Double.isFinite(value) ? shortDecimal(value) : null;
    return decimal == null ? weight(value) : Rational.of(decimal.stripTrailingZeros());
  }

  /** The exact value of a parameter that was stored in binary. */
  public static Rational weight(double value) {
    if (!Double.isFinite(value)) {
      throw new ModelFault("a weight is " + value + ", not a finite number");
    }
    return Rational.exactly(value);
  }

  private static @Nullable BigDecimal shortDecimal(double value) {
    if (value != 0 && Math.abs(value) < Double.MIN_NORMAL) {
      return null;
    }
    // No two such decimals share a double, so it is the shortest that reads back, if any is.
    BigDecimal decimal = new BigDecimal(NumberOutput.toString(value, true));
    return decimal.stripTrailingZeros().precision() <= SHORT ? decimal : null;
  }

  /**
   * The condition on a real number under which a test of its double passes. The test must change
   * its answer at most once along the number line, as a comparison does after any chain of rounded
   * monotone steps. Bisection finds the two neighbouring doubles at which it does.
   */
  public static Formula where(Term source, DoublePredicate test) {
    boolean atLeft = test.test(-Double.MAX_VALUE);
    if (atLeft == test.test(Double.MAX_VALUE)) {
      return Formula.of(atLeft);
    }
    long high = Double.doubleToLongBits(Double.MAX_VALUE);
    long low = -high;
    while (low + 1 < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      if (test.test(atRank(middle)) == atLeft) {
        low = middle;
      } else {
        high = middle;
      }
    }
    Formula left = leftOfGap(source, atRank(low), atRank(high));
    return atLeft ? left : left.not();
  }

  private static double atRank(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }

  /** Any cut between the neighbours serves, so one of them is taken if it is short to write. */
  private static Formula leftOfGap(Term source, double last, double next) {
    if (shortDecimal(last) != null) {
      return Links.compare(source, Relation.AT_MOST, Term.of(real(last)));
    }
    Rational cut =
        shortDecimal(next) != null
            ? real(next)
            : weight(last).plus(weight(next)).times(Rational.HALF);
    return Links.compare(source, Relation.LESS, Term.of(cut));
  }

  /** Rounds to float32. */
  public static double single(double value) {
    return (float) value;
  }

  /** Drops the fraction, as a cast to an integer type does. */
  public static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  /** A number as model files write it, infinities and NaN included. */
  public static double parse(String text) {
    String bare = text.strip();
    if (DECIMAL.matcher(bare).matches()) {
      return Double.parseDouble(bare);
    }
    return switch (bare.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "-nan" -> Double.NaN;
      default -> throw new ModelFault(Phrases.quote(text) + " is not a number");
    };
  }

  /** The number that a cell or a category's name spells, with true as 1; NaN if it spells none. */
  public static double spelt(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text) + 0.0;
    }
    return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** A number as the name of a class or category. */
  public static String name(double value) {
    return Math.abs(value) < 1e18 && value == (long) value
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A number that counts or points at something. */
  public static int whole(double value, String what) {
    if (value != (int) value) {
      throw new ModelFault(what + " is " + name(value) + ", not a whole number of ordinary size");
    }
    return (int) value;
  }
}
