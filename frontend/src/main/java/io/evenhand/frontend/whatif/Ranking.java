package io.evenhand.frontend.whatif;

import io.evenhand.frontend.model.Decision.Threshold;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.solver.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The people who are compared, in the order in which a cut-off selects them. Those whose scores are
 * too close to part in doubles share a step. Cut number k selects the first k steps.
 */
final class Ranking {
  /** Scores nearer than this, relatively, share a step. */
  private static final double CLOSE = 1e-11;

  private static final int POLL = 1 << 12;

  /**
   * @param score NaN where the model gives no answer
   * @param error how far the exact score may be from that; 0 where there is no answer
   * @param place with the decision as it stands
   * @param deserving null where it is not known
   */
  record Ranked(
      double score, double error, Place place, Amount amount, @Nullable Boolean deserving) {}

  private final Threshold threshold;
  private final List<Ranked> answered;
  private final int[] starts;

  /** Those whom no cut-off selects. */
  final List<Ranked> unanswered;

  Ranking(List<Ranked> people, Threshold threshold, Budget budget) {
    this.threshold = threshold;
    int[] compared = {0};
    Comparator<Ranked> rising =
        (one, other) -> {
          if (++compared[0] % POLL == 0) {
            budget.spend(0);
          }
          return Double.compare(one.score, other.score);
        };
    answered =
        people.stream()
            .filter(own -> Double.isFinite(own.score))
            .sorted(threshold == Threshold.AT_MOST ? rising : rising.reversed())
            .toList();
    unanswered = people.stream().filter(own -> !Double.isFinite(own.score)).toList();
    starts =
        IntStream.rangeClosed(0, answered.size())
            .filter(
                at ->
                    at == 0
                        || at == answered.size()
                        || !isClose(answered.get(at - 1).score, answered.get(at).score))
            .toArray();
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= CLOSE * Math.max(Math.abs(a), Math.abs(b)) + 1e-80;
  }

  /**
   * Whether the exact scores are in this order from step to step, so that a cut-off can part only
   * one step.
   */
  boolean isProved() {
    boolean proved = unanswered.stream().allMatch(own -> Double.isNaN(own.score) && own.error == 0);
    for (int cut = 1; proved && cut < steps(); cut++) {
      double gap = Math.abs(answered.get(starts[cut]).score - answered.get(starts[cut] - 1).score);
      proved = between(cut - 1, cut + 1).stream().allMatch(own -> 3 * own.error < gap);
    }
    return proved;
  }

  int steps() {
    return starts.length - 1;
  }

  /** The people from one cut to another. */
  List<Ranked> between(int from, int to) {
    return answered.subList(starts[from], starts[to]);
  }

  /** Some people and some more, by their place as they stand. */
  static Map<Place, Amount> added(Map<Place, Amount> some, List<Ranked> more) {
    Map<Place, Amount> all = new HashMap<>(some);
    more.forEach(own -> all.merge(own.place, own.amount, Amount::plus));
    return all;
  }

  /** The shortest decimal that makes a cut, well inside its gap; null if there is none. */
  @Nullable BigDecimal cutoff(int cut) {
    if (answered.isEmpty()) {
      return null;
    }
    double outward = threshold == Threshold.AT_MOST ? -1 : 1;
    double last =
        cut == 0 ? beyond(answered.get(0).score, outward) : answered.get(starts[cut] - 1).score;
    double next = cut == steps() ? beyond(last, -outward) : answered.get(starts[cut]).score;
    double low = Math.min(last, next);
    double high = Math.max(last, next);
    if (threshold == Threshold.PROBABILITY && (low < 0 || high > 1)) {
      return low < 0 ? (high > 0 ? BigDecimal.ZERO : null) : BigDecimal.ONE;
    }
    double margin = (high - low) / 8;
    BigDecimal middle = new BigDecimal(low / 2 + high / 2);
    for (int places = 0; places <= 100; places++) {
      BigDecimal rounded = middle.setScale(places, RoundingMode.HALF_EVEN);
      if (rounded.doubleValue() > low + margin && rounded.doubleValue() < high - margin) {
        return rounded.precision() - places > 100 ? null : rounded;
      }
    }
    return null;
  }

  private static double beyond(double score, double direction) {
    return score + direction * (2 + Math.abs(score) / 4);
  }
}
