package io.evenhand.frontend.verify;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.program.Quantity;
import io.evenhand.volume.Answer;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in one claim: their values in interval arithmetic, and what their widths are due to.
 */
final class Quantities {
  private final Ledger ledger;
  private final String key;
  private final boolean assuming;

  /** Every operand comes before what is made of it. */
  private final List<Quantity> nodes = new ArrayList<>();

  private final IdentityHashMap<Quantity, Interval> values = new IdentityHashMap<>();
  private final IdentityHashMap<Quantity, Integer> positions = new IdentityHashMap<>();
  private final List<Inquiry> inquiries = new ArrayList<>();
  private @Nullable String whyUndefined;
  private @Nullable String doubt;

  /**
   * Starts with none.
   *
   * @param key names the claim at every depth
   * @param assuming whether the program has an assumption, which is part of every condition
   */
  Quantities(Ledger ledger, String key, boolean assuming) {
    this.ledger = ledger;
    this.key = key;
    this.assuming = assuming;
  }

  void add(Quantity quantity) {
    if (values.put(quantity, Interval.ALL) != null) {
      return;
    }
    if (quantity instanceof Quantity.Probability probability) {
      positions.put(quantity, inquiries.size());
      inquiries.add(
          ledger.ask(key + " " + inquiries.size() + " " + quantity.text(), probability.question()));
    } else if (quantity instanceof Quantity.Arithmetic arithmetic) {
      add(arithmetic.left());
      add(arithmetic.right());
    } else if (quantity instanceof Quantity.Absolute absolute) {
      add(absolute.operand());
    } else if (quantity instanceof Quantity.Power power) {
      add(power.base());
    }
    nodes.add(quantity);
  }

  List<Inquiry> inquiries() {
    return inquiries;
  }

  void evaluate() {
    whyUndefined = null;
    doubt = null;
    for (Quantity node : nodes) {
      values.put(node, compute(node));
    }
  }

  /** Encloses a quantity, provided that it is defined. */
  Interval value(Quantity quantity) {
    return requireNonNull(values.get(quantity));
  }

  /** Encloses 1 minus a quantity, which doubles can hold more finely than a probability near 1. */
  Interval complement(Quantity quantity) {
    Interval plain = Interval.ONE.minus(value(quantity));
    if (quantity instanceof Quantity.Probability) {
      Answer answer = inquiries.get(position(quantity)).answer();
      Interval fine = Interval.share(answer.no(), answer.yes());
      return plain.intersectOrKeep(fine);
    }
    return plain;
  }

  /** The first divisor or condition that is proved to be zero. */
  @Nullable String whyUndefined() {
    return whyUndefined;
  }

  /** The first that is not yet proved to be other than zero. */
  @Nullable String doubt() {
    return doubt;
  }

  private Interval compute(Quantity quantity) {
    if (quantity instanceof Quantity.Constant constant) {
      return constant.value();
    } else if (quantity instanceof Quantity.Absolute absolute) {
      return value(absolute.operand()).abs();
    } else if (quantity instanceof Quantity.Power power) {
      return value(power.base()).pow(power.exponent());
    } else if (quantity instanceof Quantity.Arithmetic arithmetic) {
      Interval left = value(arithmetic.left());
      Interval right = value(arithmetic.right());
      return switch (arithmetic.operator()) {
        case PLUS -> left.plus(right);
        case MINUS -> left.minus(right);
        case TIMES -> left.times(right);
        case MIN -> left.min(right);
        case MAX -> left.max(right);
        case DIVIDE -> {
          if (!right.isPositive() && !right.isNegative()) {
            noteZero("the divisor " + arithmetic.right().text(), right.isZero());
          }
          yield left.dividedBy(right);
        }
      };
    }
    Inquiry inquiry = inquiries.get(position(quantity));
    if (!inquiry.isDefined()) {
      String what = assuming ? "what is assumed and given in " : "the condition of ";
      noteZero("the probability of " + what + quantity.text(), inquiry.isUndefined());
    }
    return inquiry.rate();
  }

  private void noteZero(String what, boolean proved) {
    if (proved && whyUndefined == null) {
      whyUndefined = what + " is zero";
    } else if (doubt == null) {
      doubt = what + " may be zero";
    }
  }

  private int position(Quantity probability) {
    return requireNonNull(positions.get(probability));
  }

  /** Each probability's width, times how strongly these quantities depend on it. */
  double[] blame(List<Quantity> wide) {
    double[] blame = new double[inquiries.size()];
    for (Quantity quantity : wide) {
      blame(quantity, 1, blame);
    }
    double most = Double.MIN_NORMAL;
    for (double part : blame) {
      most = Math.max(most, part);
    }
    for (int i = 0; i < blame.length; i++) {
      blame[i] = inquiries.get(i).isDefined() ? blame[i] : most;
    }
    return blame;
  }

  private void blame(Quantity quantity, double slope, double[] blame) {
    if (quantity instanceof Quantity.Probability) {
      blame[position(quantity)] += slope * value(quantity).width();
    } else if (quantity instanceof Quantity.Absolute absolute) {
      blame(absolute.operand(), slope, blame);
    } else if (quantity instanceof Quantity.Power power) {
      double factor =
          StrictMath.pow(value(power.base()).magnitude(), Math.max(0, power.exponent() - 1));
      blame(power.base(), slope * power.exponent() * factor, blame);
    } else if (quantity instanceof Quantity.Arithmetic arithmetic) {
      Interval left = value(arithmetic.left());
      Interval right = value(arithmetic.right());
      Interval whole = value(quantity);
      double[] slopes =
          switch (arithmetic.operator()) {
            case PLUS, MINUS -> new double[] {1, 1};
            case TIMES -> new double[] {right.magnitude(), left.magnitude()};
            case DIVIDE ->
                new double[] {
                  1 / right.magnitude(), left.magnitude() / right.magnitude() / right.magnitude()
                };
            case MIN, MAX ->
                new double[] {left.overlaps(whole) ? 1 : 0, right.overlaps(whole) ? 1 : 0};
          };
      blame(arithmetic.left(), slope * slopes[0], blame);
      blame(arithmetic.right(), slope * slopes[1], blame);
    }
  }
}
