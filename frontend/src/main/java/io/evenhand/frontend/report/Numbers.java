package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Numbers in print. They are the same in every locale and on every JDK, and ranges round outward.
 */
public final class Numbers {
  /** The significant digits of a narrow range, unless a narrower one was asked for. */
  public static final int DIGITS = 8;

  private static final int MOST_DIGITS = 17;
  private static final int PERCENT_DIGITS = 3;

  /** The most bits of a fraction that is worth reading. */
  private static final int SHORT_FRACTION = 40;

  private Numbers() {}

  /** A lower bound for a program to read, in full; the stand-in where it is not finite. */
  public static String lower(Bounds bounds, String none) {
    return Double.isFinite(bounds.lower()) ? directed(bounds.lower(), RoundingMode.FLOOR) : none;
  }

  /** The same for an upper bound. */
  public static String upper(Bounds bounds, String none) {
    return Double.isFinite(bounds.upper()) ? directed(bounds.upper(), RoundingMode.CEILING) : none;
  }

  /** The shortest decimal on this side of a finite number that still reads back as that number. */
  static String directed(double value, RoundingMode side) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      String text = plain(exact.round(new MathContext(digits, side)));
      if (Double.parseDouble(text) == value) {
        return text;
      }
    }
  }

  /** Without needless zeros, and with an exponent only where it is very small or large. */
  public static String plain(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent > -7 && exponent < 15
        ? bare.toPlainString()
        : bare.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** The value as a fraction, if it is known and short. */
  static @Nullable Rational shortFraction(Bounds bounds) {
    Rational exact = bounds.exact().orElse(null);
    return exact != null && exact.bitLength() <= SHORT_FRACTION ? exact : null;
  }

  /**
   * As in "0.48 to 0.49" or "exactly 0.8", with the digits that the width calls for, up to a limit.
   */
  public static String range(Bounds bounds, int limit) {
    Rational exact = shortFraction(bounds);
    if (exact != null) {
      BigDecimal near = Decimals.rounded(exact, new MathContext(limit));
      return "exactly "
          + (Rational.of(near).equals(exact)
              ? plain(near)
              : exact + " (about " + plain(near) + ")");
    }
    int digits = Math.min(limit, digitsFor(bounds, bounds.width()));
    String lower = end(bounds.lower(), digits, RoundingMode.FLOOR);
    String upper = end(bounds.upper(), digits, RoundingMode.CEILING);
    if (lower == null) {
      return upper == null ? "unknown" : "at most " + upper;
    }
    return upper == null
        ? "at least " + lower
        : lower.equals(upper) ? lower : lower + " to " + upper;
  }

  /** The significant digits that show a distance clearly, among numbers the size of these. */
  static int digitsFor(Bounds bounds, double distance) {
    double size = Math.max(-bounds.lower(), bounds.upper());
    double digits = Math.ceil(StrictMath.log10(size / distance)) + 2;
    return digits > 3 ? (int) Math.min(MOST_DIGITS, digits) : 3;
  }

  private static @Nullable String end(double value, int digits, RoundingMode side) {
    return Double.isInfinite(value)
        ? null
        : plain(new BigDecimal(value).round(new MathContext(digits, side)));
  }

  /** "15.9%" where the whole range rounds to that, else as in "12% to 17.3%". */
  public static String percent(Bounds bounds) {
    if (bounds.exact().isPresent()) {
      MathContext nearest = new MathContext(PERCENT_DIGITS, RoundingMode.HALF_EVEN);
      return percent(Decimals.rounded(bounds.exact().get(), nearest));
    }
    String near = percent(bounds.lower(), RoundingMode.HALF_EVEN);
    if (near.equals(percent(bounds.upper(), RoundingMode.HALF_EVEN))) {
      return near;
    }
    return percent(bounds.lower(), RoundingMode.FLOOR)
        + " to "
        + percent(bounds.upper(), RoundingMode.CEILING);
  }

  public static String percent(double value, RoundingMode rounding) {
    return percent(new BigDecimal(value).round(new MathContext(PERCENT_DIGITS, rounding)));
  }

  /** With all its digits. */
  static String percent(BigDecimal part) {
    return plain(part.movePointRight(2)) + "%";
  }

  /** A finite range's upper end, rounded up to the digits of a percentage. */
  static BigDecimal roundedUp(Bounds bounds) {
    MathContext up = new MathContext(PERCENT_DIGITS, RoundingMode.CEILING);
    Rational exact = shortFraction(bounds);
    return exact == null ? new BigDecimal(bounds.upper()).round(up) : Decimals.rounded(exact, up);
  }

  /** A difference of rates in percentage points, as in "4.2" or "3.9 to 4.5". */
  public static String points(Bounds bounds) {
    return percent(bounds).replace("%", "");
  }

  /** As in "1,899". */
  public static String count(long people) {
    return String.format(Locale.ROOT, "%,d", people);
  }

  /** A setting, such as a width, as it was typed. */
  public static String setting(double value) {
    return plain(new BigDecimal(value).round(new MathContext(15)));
  }

  public static BigDecimal seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3);
  }

  /** As in "0.05 s" or "12.3 s". */
  public static String time(Duration time) {
    return seconds(time)
            .setScale(time.toSeconds() < 1 ? 2 : 1, RoundingMode.CEILING)
            .toPlainString()
        + " s";
  }
}
