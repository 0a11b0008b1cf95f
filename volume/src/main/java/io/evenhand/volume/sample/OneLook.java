package io.evenhand.volume.sample;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Samples for as long as it may, and only then answers. Bounds for one number of runs are about
 * half as wide as a confidence sequence's. They hold as far as that number, which the budget
 * decides, is independent of the outcomes.
 *
 * <p>By Zubkov and Serov, k or fewer heads in n tosses have a chance of at most Φ(−√(2n KL((k + 1)
 * / n, p))), for p above (k + 1) / n. So each end is where that root reaches a normal quantile.
 */
public final class OneLook {
  private final long seed;
  private final long samples;
  private final Budget budget;

  /** For each question that has been sampled its yes, its no, the undecided rows and all rows. */
  private final Map<Question, long[]> counts = new HashMap<>();

  /** Sampling ends with this budget, which leaves that of the caller to use the answers. */
  public OneLook(long seed, long samples, Budget budget) {
    this.seed = seed;
    this.samples = samples;
    this.budget = budget;
  }

  /** Whether any row has been sampled. */
  public boolean hasRows() {
    return counts.values().stream().anyMatch(count -> count[3] > 0);
  }

  /** An engine whose rates all hold but with this probability. Each one reads the same rows. */
  public Engine withError(double error) {
    return (draws, questions, resources) ->
        new Estimates() {
          private final double threshold = threshold(error / 2 / Math.max(1, questions.size()));

          @Override
          public Answer answer(int question) {
            long[] count = counts.get(questions.get(question));
            return count == null ? Answer.UNKNOWN : read(count, threshold);
          }

          @Override
          public boolean refine(int question) {
            if (!counts.containsKey(questions.get(question))) {
              sample(
                  draws,
                  questions,
                  new Resources(budget, resources.executor(), resources.workers()));
            }
            return false;
          }
        };
  }

  private static double threshold(double tail) {
    double z = new Gaussian(Rational.ONE).quantile(tail);
    return z * z / 2;
  }

  private void sample(
      Map<Variable, Distribution> draws, List<Question> questions, Resources resources) {
    Sampling sampling = new Sampling(draws, questions, resources, seed, 0.5, samples);
    try {
      for (int i = 0; i < questions.size(); ) {
        i += sampling.refine(i) ? 0 : 1;
      }
    } catch (Budget.ExhaustedException end) {
      // The whole rounds so far are the sample.
    }
    for (int i = 0; i < questions.size(); i++) {
      counts.put(questions.get(i), sampling.counts(i));
    }
  }

  /** The masses only tell whether an outcome has been seen, and so take no share of the error. */
  private static Answer read(long[] count, double threshold) {
    long yes = count[0];
    long no = count[1];
    long unknown = count[2];
    Interval rate =
        Interval.of(
            yes == 0 ? 0 : ConfidenceSequence.end(yes - 1, no + unknown + 1, 0, threshold),
            no == 0 ? 1 : ConfidenceSequence.end(yes + unknown + 1, no - 1, 1, threshold));
    return new Answer(seen(yes), seen(no), rate);
  }

  private static Interval seen(long times) {
    return Interval.of(times > 0 ? Double.MIN_NORMAL : 0, 1);
  }
}
